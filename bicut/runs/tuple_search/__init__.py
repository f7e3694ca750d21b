"""The search for a tuple to show. It is bounded by work and not by time, so all machines agree.

sources.py      where the tuples come from
trials.py       Step 3 on one of them, and the count of work
merit.py        which serve a purpose, and which serve it best
search.py       the search
instructive.py  the choice when no purpose is given
"""
