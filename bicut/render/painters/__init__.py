"""One module an output format. Painters trace a picture, and know nothing of stories."""
