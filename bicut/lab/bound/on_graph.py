"""A certificate's terms on one graph, at the tuple that the proof would choose."""

from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction

from bicut.graph.digraph import Arc, Node, total
from bicut.graph.weights import Weight, simplest
from bicut.lab.bound.certificates import Certificate, certificates
from bicut.lab.bound.inequalities import Cell
from bicut.proof.anchors import Anchor, find_anchors
from bicut.records.trace import TraceRecord, Tuple
from bicut.runs.analysis import Analysis
from bicut.solvers.search import ProgressCallback


@dataclass(frozen=True)
class Evaluation:
    nodes: Tuple
    certificate: Certificate  # that of the tuple's case
    values: tuple[Weight, ...]  # of its terms
    cells: dict[str, list[Node]]  # those that hold a node
    mu: Weight
    beta: Weight

    @property
    def sum(self) -> Weight:
        rows = zip(self.certificate.rows, self.values, strict=True)
        return simplest(sum(times * value for (times, _), value in rows))


def proofs_tuple(analysis: Analysis, progress: ProgressCallback | None = None) -> TraceRecord | None:
    """Trace a tuple whose z and w meet (a) and (b). There is none if no optimal pair has both Z and W."""
    shown = analysis.trace(progress=progress)
    if not (shown.iteration and shown.position):
        return None
    anchors = find_anchors(shown, progress=progress)

    def choose(own: Anchor | None, best: Anchor | None) -> Node:
        """Stay with the node that the other pages show, if it will do."""
        assert own
        assert best
        will_do = not own.parted_by or 2 * total(shown.graph.entering(own.parted_by)) >= shown.step_one.sigma
        return own.node if will_do else best.node

    nodes = (*shown.iteration.nodes[:2], choose(anchors.z, anchors.best_z), choose(anchors.w, anchors.best_w))
    return analysis.trace(nodes, shown.optimum, progress=progress)


def evaluate(trace: TraceRecord) -> Evaluation:
    """Add up the terms of the certificate for the tuple's case."""
    step, place = trace.iteration, trace.position
    assert step
    assert place
    certificate = certificates()[place.case]
    repair = {"Z′": step.z_prime.nodes, "W′": step.w_prime.nodes}.get(certificate.case.repair, ())
    cell_of = {
        node: Cell(
            part, *(int(node in members) for members in (step.x_prime.nodes, step.y_prime.nodes, repair))
        )
        for part in "WXYZ"
        for node in trace.graph.ordered(getattr(place, part))
    }
    members, arcs = defaultdict[str, list[Node]](list), defaultdict[tuple[Cell, Cell], list[Arc]](list)
    for node, cell in cell_of.items():
        members[cell.name].append(node)
    for arc in trace.graph.arcs:
        arcs[cell_of[arc[0]], cell_of[arc[1]]].append(arc)
    weights = {kind: total(of_kind) for kind, of_kind in arcs.items()}
    values = tuple(
        # An arc that does not count is left out, since it may weigh inf.
        simplest(
            sum((count * w for kind, w in weights.items() if (count := each.on_arc(*kind))), Fraction(0))
        )
        for _, each in certificate.rows
    )
    return Evaluation(
        step.nodes,
        certificate,
        values,
        dict(sorted(members.items())),
        trace.result.value,
        trace.optimum.value,
    )
