"""A sceptical reader, who takes each sentence at its word and checks it by enumeration.

It sees only the text and the sets that the algorithm chose, and shares no code with what words them.
"""

import math
import operator
import re
from fractions import Fraction
from itertools import combinations

from tests.solvers.brute import partitions

N = r"(-?\d+(?:\.\d+)?(?:e[+-]\d+)?|∞)"
VERBS = {
    "is at most": operator.le,
    "is above": operator.gt,
    "is under": operator.lt,
    "is not under": operator.ge,
    "is at least": operator.ge,
    "equals": operator.eq,
    "differs from": operator.ne,
}
RELATION = re.compile(rf"{N} ({'|'.join(VERBS)}) (?:(?:(?! is )[^=.;\n])*? = )?{N}(?![\d/εβφk])")
ZERO = r"0(?![.\d]| and )"  # a node may be called 0
ABSURD = re.compile(
    rf"\b(under|below|cheaper than|less than|flow of|[Tt]he|weight of|[Oo]f that,|shares?) (\w+ = )?{ZERO}"
    rf"|(?<![\d.,]){ZERO} (arc|pair|tuple|other|extra|is on)|\b(under|below|cheaper than|at most) (\S+ = )?∞"
    r"|∞, so it is optimal|\bnan\b|(?<![\d,.])1 (other )?(arc|node|part|pair|member|set)s"
)
# Prose for the proof's worst case may stand only as a supposition.
UNHEDGED = re.compile(
    "X′ costs (about )?α₁|which are nearly β|Z costs (only about|little more)|Or it costs more"
)


def number(text):
    return math.inf if text == "∞" else Fraction(text)


def same(text, value):
    return math.isclose(number(text), value, rel_tol=1e-6)


def texts(story):
    for frame in story.frames:
        yield from (frame.title, frame.sentence)
        yield from (frame.why.short, frame.why.full) if frame.why else ()
        yield from (frame.flow.sentence,) if frame.flow else ()


def read(said, values, meanings, seen):
    """Check texts against `values` of symbols, and against `meanings`: from a phrase to what it asserts."""
    page = "\n".join(dict.fromkeys(said))

    def line(found):
        return page[page.rfind("\n", 0, found.start()) + 1 :].partition("\n")[0]

    assert not (found := ABSURD.search(page) or UNHEDGED.search(page)), line(found)
    for found in RELATION.finditer(page):
        assert VERBS[found[2]](number(found[1]), number(found[3])), line(found)
    symbols = "|".join(map(re.escape, sorted(values, key=len, reverse=True)))
    for found in re.finditer(rf"(?<![^ (\n])(?<![+−] )({symbols}) = {N}(?![\d/]|[.\d]* \+)", page):
        assert same(found[2], values[found[1]]), (values[found[1]], line(found))
    for phrase, holds in meanings.items():
        seen[phrase] += 0
        for found in re.finditer(phrase.replace("#", N), page):
            assert holds(*found.groups()) if callable(holds) else holds, (phrase, line(found))
            seen[phrase] += 1


def close(*values):
    return min(values) > 0 and 10 * min(values) >= 9 * max(values)


def of_a_tuple(truth, trace, pair, epsilon):
    """The symbols and phrases of the walkthrough and the proof. `pair` is the one that the proof draws."""
    d, price, step = truth.d_in, truth.beta, trace.iteration
    pairs = truth.uncomparable()
    beta, sigma = truth.least(pairs), min(d(a) + d(b) for a, b in pairs)
    mu1, limit = price(trace.step_one.S.nodes, trace.step_one.T.nodes), (2 - epsilon) * beta
    (a, b), cost = pair, price(*pair)
    w, z = truth.nodes - a - b, a & b
    shared = truth.d(w, z)
    values = {"β": beta, "2β": 2 * beta, "σ": sigma, "μ₁": mu1, "φ": cost, "(2 − ε)β": limit}
    values["(2 − 1/448)β"] = (2 - Fraction(1, 448)) * beta
    meanings = {
        "Step 1 misses the factor|and the proof needs a tuple": mu1 > limit,
        "Only σ misses|σ hides it|goes by σ alone": mu1 <= limit < sigma,
        "Step 1 is within the factor|guarantee needs no tuple": sigma <= limit,
        "already has the answer|μ₁ is optimal already": mu1 == beta,
        "Step 3 tries to beat it": mu1 > beta,
        "Step 1's cut is free|Nothing beats a free cut": mu1 == 0,
        "[Tt]he optimum is #": lambda value: same(value, beta),
        "An optimal pair and|lie in the optimal pair|The optimal pair (?:shares|cuts)": cost == beta,
        "[Tt]he fitted pair and|is not optimal|φ": cost > beta,
        "Of that, # runs from W to Z": lambda value: same(value, shared),
        r"No weight runs from W to Z|d\(W, Z\) is 0|pair shares nothing": shared == 0,
        r"d\(W, Z\) is only #": lambda value: same(value, shared) and not close(shared, cost),
    }
    if step is None:
        return values, meanings
    x, y, grow, shrink = (cut.nodes for cut in (step.x_prime, step.y_prime, step.z_prime, step.w_prime))
    found = step.chain.best
    sets = [(x, y), (x | grow, y | grow), (x - shrink, y - shrink), (found.B, y | found.A)]
    prices = [price(*two) for two in sets]
    vx, vy, vz, vw = step.nodes
    fits = truth.least((p, q) for p in truth.sets([vy, vw], [vx, vz]) for q in truth.sets([vx, vw], [vy, vz]))
    routes = [[w - x - y, w & p - q, z & p - q, z & x & y] for p, q in ((x, y), (y, x))]
    alpha = {"₁₂₃₄₅₆"[2 * at + r]: truth.d(*routes[r][at : at + 2]) for at in range(3) for r in range(2)}
    drop, gain = routes[0][1:3]
    traded = price(x - drop, y | gain)
    values |= {f"α{index}": value for index, value in alpha.items()}
    values |= {"dⁱⁿ(X′)": d(x), "dⁱⁿ(Y′)": d(y), "dⁱⁿ(A)": d(a), "dⁱⁿ(B)": d(b)}
    case = (not z <= x & y) + 2 * bool(w & (x | y))

    def named(text):
        return [alpha[index] for index in re.findall("α(.)", text)]

    def saves(at):
        return lambda old, new: same(old, prices[0]) and same(new, prices[at]) and prices[at] < prices[0]

    return values, meanings | {
        "best cut that fits this guess costs #": lambda value: same(value, fits) and fits == cost > beta,
        "fits an optimal cut": fits == cost == beta,
        "No cut fits this guess": fits == math.inf,
        "The proof promises at most|The proof stops sooner": cost == beta and sigma > limit,
        "promises no factor|guarantee does not come from our tuple": fits > beta,
        r"(?:and Z|the graph|this tuple): Case (\d)": lambda said: int(said) == case,
        "adding Z′ cuts the cost from # to #": saves(1),
        "taking out W′ cuts the cost from # to #": saves(2),
        r"chain of \d sets? cuts the cost from # to #": saves(3),
        "no repair helps": min(prices) == prices[0],
        "Here ((?:α.(?:, | and )?)+) (?:is|are) positive": lambda names: all(named(names)),
        r"Here ((?:α.(?:, | and )?)+) (?:is|are) (?:all )?0\.": lambda names: not any(named(names)),
        "All six α are 0": not any(alpha.values()),
        "(α., α. and α.) are (?:all [1-9]|[^.\\n]*nearly equal)": lambda names: close(*named(names)),
        "(α., α. and α.) are .*?far from equal": lambda names: not close(*named(names)),
        "With the three about equal": close(*named("α₁α₃α₅")),
        "give up α₁ and α₅, and pay α₃|Two payments, α₁": all(named("α₁α₃α₅")),
        "α₃ \\+ α₄ is (?:all|[^ ]+ nearly all)": close(alpha["₃"] + alpha["₄"], beta),
        "Move both borders": bool(drop and gain),
        "only X′ moves": bool(drop and not gain),
        "only Y′ moves": bool(gain and not drop),
        "no border moves": not drop and not gain,
        "The pair costs #, less than X′ and Y′": lambda value: same(value, traded) and traded < prices[0],
        "The pair costs #, (?:more than|the same as) X′": lambda value: (
            same(value, traded) and traded >= prices[0]
        ),
        "each at most [βφ] = #": lambda value: max(d(x), d(y)) <= number(value) * (1 + 1e-6),
        "no longer fits the guess": vx not in found.B - found.A,
        "chain's cut is cheaper, but does not fit": prices[3] < cost and vx not in found.B - found.A,
        "Both are free": d(x) + d(y) == 0,
        "this tuple gives no bicut": min(prices) == math.inf,
    }


def of_a_chain(truth, record):
    """`truth` is the graph without the arcs that the chain ignores."""
    sets = truth.sets(record.sources, record.sinks)
    members = [member.nodes for member in record.members]
    outside = [truth.d_in(one) for one in sets if one not in members]
    k = min(outside, default=max(map(truth.d_in, sets)))
    best, found = (
        truth.least(truth.nested(record.sources, record.sinks)),
        truth.beta(record.best.A, record.best.B),
    )
    within = min((truth.beta(*two) for two in combinations(members, 2)), default=math.inf)
    return {"2k": 2 * k, "3k/2": Fraction(3, 2) * k}, {
        "optimal here|This is the best pair": found == best < math.inf,
        "this pair is optimal|, it is optimal:": within == best < math.inf,
        "There is no cut|no pair can be cut": best == math.inf,
        "Without the cut arcs": found < math.inf,
        "(?:costs under|cheaper than|pair under) k = #": lambda value: same(value, k),
        "so the best pair costs k = # or more": lambda value: same(value, k) and best >= k,
        "within 3/2 of the best\\.": 2 * found <= 3 * best,
        "𝒞 has every set, |No set is missing": not outside,
        "stops at .* has every set that can be cut|Every set outside 𝒞 costs ∞": min(outside, default=0)
        == math.inf,
        "pair that costs nothing|This pair is free": found == 0,
        "finds A = .* for only #": lambda value: same(value, best) and best < found,
    }


def of_a_k_cut(truth, s, t, k):
    def cost(part):
        return sum(weight for u, v, weight in truth.arcs if part[u] != part[v])

    nodes = sorted(truth.nodes)
    gamma = min(cost(part) for part in partitions(nodes, k - 1) if part[s] == part[t])
    best = min(cost(part) for part in partitions(nodes, k) if part[s] != part[t])
    apart = min(cost(part) for part in partitions(nodes, 2) if part[s] != part[t])
    return {"γ": gamma, "2γ": 2 * gamma, "γ*": best, "λ": apart}, {
        "may give a cheaper total": min(gamma, apart) > 0,
        "the total is a minimum cut between them": best == apart,
        "then adds nothing": best == gamma,
    }
