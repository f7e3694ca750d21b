"""The explorer's parts. No other package imports Streamlit."""

from bicut.ui.frame.offline import forbid_address_lookup

forbid_address_lookup()  # here, so that it holds under plain `streamlit run` too, whichever page is first
