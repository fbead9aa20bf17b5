"""CPU time of the checker beside the engines, on eight items with three outcomes each.

Run: python benchmarks/checker_speed.py [MODEL]...
"""

import random
import sys
import tempfile
import time
from fractions import Fraction
from pathlib import Path

import prophet_exact as px

MODELS = {
    "mnl": px.MNL(outside=5),
    "gam": px.GAM(outside=5),
    "lcf": px.LCF(),
    "rum": px.RUM(outside=5),
    "additive": px.Additive(),
}
CONSTRAINTS = {
    "none": px.Unconstrained(),
    "k = 4": px.Cardinality(4),
    "k = 7": px.Cardinality(7),
    "budget 11": px.Knapsack(11),
    "budget 30": px.Knapsack(30),
    "categories": px.Categories({"even": 2, "odd": 2}),
}


def draw_items(model):
    """Every number has two decimals, so that few sets tie and few sizes add up alike."""
    generator = random.Random(1)

    def between(low, high):
        return Fraction(generator.randint(100 * low + 1, 100 * high), 100)

    def demand():
        if model == "additive":
            return {}
        if model == "lcf":
            return {"fare": between(0, 50), "consideration": between(0, 1)}
        if model == "rum":
            starts = {"1/3": between(0, 10), "2/3": between(0, 10)}
            return {"utility": [(p, low, low + between(0, 5)) for p, low in starts.items()]}
        return {"attraction": Fraction(1, 20) + between(0, 3)}

    fixed = {"shadow": "1/20"} if model == "gam" else {}
    for position in range(8):
        weights = [generator.randint(1, 9) for _ in range(3)]
        outcomes = [
            px.Outcome(Fraction(w, sum(weights)), between(1, 100), size=between(1, 6), **demand())
            for w in weights
        ]
        yield px.Item(None, outcomes, category="odd" if position % 2 else "even", **fixed)


def main():
    print("model     constraint  certify s  verify s  ratio")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "certificate.json"
        for kind in sys.argv[1:] or MODELS:
            for label, constraint in CONSTRAINTS.items():
                instance = px.Instance(MODELS[kind], draw_items(kind), constraint)
                start = time.process_time()
                result = px.certify(instance, limits=px.Limits(work=10**11))
                computed = time.process_time() - start
                px.write_certificate(result, path)
                start = time.process_time()
                verdict = px.verify(path)
                checked = time.process_time() - start
                if not verdict.valid or result.online is None:
                    raise SystemExit(f"{kind}, {label}: not every claim was confirmed\n{verdict}")
                times = f"{computed:9.1f}  {checked:8.1f}  {checked / computed:5.1f}"
                print(f"{kind:8}  {label:10}  {times}", flush=True)


if __name__ == "__main__":
    main()
