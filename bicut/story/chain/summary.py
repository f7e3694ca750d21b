"""A finished chain in one frame."""

from bicut.graph.weights import show
from bicut.story.chain.teller import ChainTeller
from bicut.story.frame import Frame
from bicut.story.phrases import counted


def summary_frame(teller: ChainTeller) -> Frame:
    """Return all of 𝒞 as columns, with the pair that Fig. 1 gives and its cut.

    If that pair is uncrossed, one of its sets is the set that stopped the chain or is made from it.
    """
    record, best = teller.record, teller.record.best
    a, b = ("A′", "B′") if teller.in_h else ("A", "B")
    origin = "Two members" if best == record.in_chain else "A member and a set that crosses it"
    sentence = (
        f"𝒞 has {counted(len(record.members), 'member')}. {origin} give the nested pair {a} ⊂ {b}, and the "
        f"arcs into either weigh {show(best.value)}{' in H' * teller.in_h}."
    )
    return teller.in_columns(teller.pair_frame("The chain", sentence, None, best, (a, b)))
