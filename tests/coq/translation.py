"""Small instances full of ties and zeros, each as a document and as a Coq term."""

from fractions import Fraction

from prophet_exact.symbolic.catalogue.coq.formulas import rational

CATEGORIES = ("a", "b")


def random_document(random, model, constraint):
    def pick(text):
        return random.choice(text.split())

    def distribution(count):
        weights = [random.randint(1, 3), *(random.choice([1, 1, 2, 0]) for _ in range(count - 1))]
        return [str(Fraction(weight, sum(weights))) for weight in weights]

    def point(chance):
        level = pick("-1 0 1 1 2")
        return {"probability": chance, "low": level, "high": level}

    def demand():
        return {
            "mnl": {"attraction": pick("1 2 0 1/2 1")},
            "gam": {"attraction": pick("1 2 0 1/2 1")},
            "lcf": {"fare": pick("1 2 2"), "consideration": pick("1/2 1 0 1/3 1")},
            "rum": {"utility": [point(chance) for chance in distribution(random.randint(1, 2))]},
            "additive": {},
        }[model]

    items = []
    for count in random.choice([(2, 2, 2), (1, 3, 2), (2, 1, 1, 2), (2, 2), (1, 1, 1)]):
        outcomes = [
            {"probability": chance, "revenue": pick("2 1 3 0 4 6 2"), **demand()}
            | ({"size": pick("2 1 3 0 4 2 1 5")} if constraint == "knapsack" else {})
            for chance in distribution(count)
        ]
        item = {"outcomes": outcomes}
        if model == "gam":
            least = min(Fraction(outcome["attraction"]) for outcome in outcomes)
            item["shadow"] = str(least * Fraction(pick("1/2 0 1")))
        if constraint == "categories":
            item["category"] = random.choice(CATEGORIES)
        items.append(item)
    outside = {} if model in ("lcf", "additive") else {"outside": pick("1 0 1")}
    limits = {
        "none": {},
        "cardinality": {"k": random.randint(1, 2)},
        "knapsack": {"budget": pick("4 4 6")},
        "categories": {"limits": {"a": 1, "b": random.randint(1, 2)}},
    }[constraint]
    return {
        "model": {"kind": model, **outside},
        "constraint": {"kind": constraint, **limits},
        "items": items,
    }


def number(value):
    return rational(Fraction(value))


def listed(terms):
    return f"[{'; '.join(terms)}]"


def table(values, default):
    """A function of a position, or of a category."""
    return f"(fun n => nth n {listed(values)} {default})"


def naturals(values):
    return table((f"{value}%nat" for value in values), "0%nat")


def shadows(document):
    return table((number(item["shadow"]) for item in document["items"]), "0")


def instance_term(document):
    items = [
        listed(
            f"Product {position} {number(outcome['probability'])} {number(outcome['revenue'])} "
            f"{number(outcome.get('size', 0))} {_demand(outcome)}"
            for outcome in item["outcomes"]
            if Fraction(outcome["probability"])
        )
        for position, item in enumerate(document["items"])
    ]
    return f"Instance ({_model(document)}) ({_constraint(document)}) {listed(items)}"


def _demand(outcome):
    if "attraction" in outcome:
        return number(outcome["attraction"])
    if "fare" in outcome:
        return f"(Offer {number(outcome['fare'])} {number(outcome['consideration'])})"
    if "utility" in outcome:
        pieces = outcome["utility"]
        return listed(f"Point {number(one['probability'])} {number(one['low'])}" for one in pieces)
    return "tt"


def _model(document):
    model = document["model"]
    words = [model["kind"], *([number(model["outside"])] if "outside" in model else [])]
    if model["kind"] == "gam":
        words += [str(len(document["items"])), shadows(document)]
    return " ".join(words)


def _constraint(document):
    match document["constraint"]:
        case {"k": k}:
            return f"Cardinality {k}"
        case {"budget": budget}:
            return f"Knapsack {number(budget)}"
        case {"limits": limits}:
            homes = naturals(CATEGORIES.index(item["category"]) for item in document["items"])
            return f"Categories {len(CATEGORIES)} {homes} {naturals(map(limits.get, CATEGORIES))}"
    return "Unconstrained"
