"""The explorer's parts. No other package imports Streamlit."""
