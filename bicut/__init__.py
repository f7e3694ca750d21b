"""Global bicut in digraphs."""
