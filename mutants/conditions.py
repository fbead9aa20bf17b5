"""Mistakes that would let `conditions` call a false condition proved, or a true one refuted."""

from mutants.mutant import Mutant, tests

_CONDITIONS = "prophet_exact/symbolic/conditions"
_ALGEBRA = "prophet_exact/symbolic/algebra"
_FOLLOWING = "tests/symbolic/test_following.py"
_REAL = "tests/symbolic/test_real_products.py"
_OUTPUT = "tests/symbolic/test_model_output.py"
_IRRATIONAL = "tests/symbolic/test_irrational.py"

MUTANTS = [
    Mutant(
        "steps-not-compared",
        f"{_CONDITIONS}/tracing.py",
        "if self.steps == on_fractions.steps:",
        "if True:",
        tests(_FOLLOWING, "-k", "cannot_be_followed"),
    ),
    Mutant(
        "values-not-compared",
        f"{_CONDITIONS}/replay.py",
        "if not all(map(may_be_equal,",
        "if False and not all(map(may_be_equal,",
        tests(_FOLLOWING, "-k", "without_a_branch"),
    ),
    Mutant(
        "unreplayed-path-trusted",
        f"{_CONDITIONS}/replay.py",
        "if tests_types and not replayed:",
        "if False:",
        tests(_FOLLOWING, "-k", "no_rational_point"),
    ),
    Mutant(
        "any-name-may-be-a-key",
        f"{_CONDITIONS}/labels.py",
        "if not self._may_be_key:",
        "if False:",
        tests(_FOLLOWING, "-k", "real_products and not 1"),
    ),
    Mutant(
        "containers-not-put-back",
        f"{_CONDITIONS}/model_state.py",
        "                _refill(container, before)",
        "                pass",
        tests(_FOLLOWING, "-k", "does_not_leak"),
    ),
    Mutant(
        "unoffered-reads-unnoticed",
        f"{_CONDITIONS}/runs.py",
        "position not in offered and name not in",
        "False and name not in",
        tests(_FOLLOWING, "-k", "no_sample_shows_it"),
    ),
    Mutant(
        "no-seeded-instances",
        f"{_CONDITIONS}/verdicts.py",
        "found = seeded_violations(symbolic_market)",
        "found = {}",
        tests(_FOLLOWING, "-k", "last_word"),
    ),
    Mutant(
        "symbols-lack-optional-keys",
        f"{_CONDITIONS}/layout.py",
        "**{key.name: AnyOptionalValue() for key in self.optional_keys},",
        "",
        tests(_REAL, "-k", "every_attribute"),
    ),
    Mutant(
        "optional-key-read-in-silence",
        f"{_CONDITIONS}/products.py",
        "if isinstance(value, AnyOptionalValue):",
        "if False:",
        tests(_REAL, "-k", "only_some_items"),
    ),
    Mutant(
        "attributes-listed-by-vars",
        f"{_CONDITIONS}/products.py",
        'if name == "__dict__":',
        "if False:",
        tests(_REAL, "-k", "look_at_the_category"),
    ),
    Mutant(
        "attributes-listed-by-dir",
        f"{_CONDITIONS}/products.py",
        "def __dir__(self)",
        "def _unused(self)",
        tests(_REAL, "-k", "look_at_the_category"),
    ),
    Mutant(
        "shared-numbers-not-replayed",
        f"{_CONDITIONS}/replay.py",
        "if tests_identity and self.doubt is None:",
        "if False:",
        tests(_REAL, "-k", "identity_on_a_value"),
    ),
    Mutant(
        "own-fractions-never-shared",
        f"{_CONDITIONS}/reach.py",
        "self.fractions.append(value)",
        "pass",
        tests(_REAL, "-k", "identity_on_a_value"),
    ),
    Mutant(
        "identity-of-labels-trusted",
        f"{_CONDITIONS}/replay.py",
        "self._check_labels_are_not_identified(path.method)",
        "pass",
        tests(_REAL, "-k", "identity_on_a_value"),
    ),
    Mutant(
        "replayed-on-watched-products",
        f"{_CONDITIONS}/runs.py",
        "return Product(**own)",
        "return WatchedProduct(**own)",
        tests(_REAL, "-k", "tells_a_real_product"),
    ),
    Mutant(
        "replay-shows-unoffered-outcomes",
        f"{_CONDITIONS}/replay.py",
        "hides_unoffered=True",
        "hides_unoffered=False",
        tests(_REAL, "-k", "tells_a_real_product"),
    ),
    Mutant(
        "no-seeded-copies",
        f"{_CONDITIONS}/seeded_instances.py",
        "copies = min(variant.copies, layout.size)",
        "copies = 1",
        tests(_REAL, "-k", "replays_miss_them"),
    ),
    Mutant(
        "no-seeded-categories",
        f"{_CONDITIONS}/seeded_instances.py",
        'if label != "-":',
        "if False:",
        tests(_REAL, "-k", "needs_a_category"),
    ),
    Mutant(
        "streams-traced",
        f"{_CONDITIONS}/tracing.py",
        "code in self._stream_methods or ",
        "",
        tests(_OUTPUT, "-k", "stdout"),
    ),
    Mutant(
        "logging-traced",
        f"{_CONDITIONS}/tracing.py",
        " or code.co_filename.startswith(_OUTPUT_FILES)",
        "",
        tests(_OUTPUT, "-k", "logged"),
    ),
    Mutant(
        "stream-counts-as-state",
        f"{_CONDITIONS}/reach.py",
        "if is_stream or isinstance(",
        "if isinstance(",
        tests(_OUTPUT, "-k", "stderr"),
    ),
    Mutant(
        "roots-share-a-name",
        f"{_ALGEBRA}/auxiliaries.py",
        "hashlib.sha256(meaning.encode())",
        "hashlib.sha256(b'')",
        tests(_IRRATIONAL, "-k", "variable_of_its_own"),
    ),
    Mutant(
        "exp-falls",
        f"{_ALGEBRA}/auxiliaries.py",
        "_same_sign(gap, self.exponent - other.exponent)",
        "_same_sign(gap, other.exponent - self.exponent)",
        tests(_IRRATIONAL, "-k", "is_told"),
    ),
    Mutant(
        "power-is-convex",
        f"{_ALGEBRA}/auxiliaries.py",
        "rise * (self.exponent - 1)",
        "rise * self.exponent",
        tests(_IRRATIONAL, "-k", "is_told"),
    ),
    Mutant(
        "close-numbers-count-as-equal",
        f"{_ALGEBRA}/intervals.py",
        "    if difference == 0:",
        "    if True:",
        tests(_IRRATIONAL, "-k", "never_guess"),
    ),
]
