"""Each language and strategy that programs are generated for."""

from dataclasses import dataclass, replace

from generator import Features
from writers.amaral import AmaralWriter
from writers.base import Writer
from writers.l1 import L1Writer
from writers.lamb import LambWriter
from writers.reynolds import ReynoldsWriter
from writers.sasl import LazySaslWriter, TypedSaslWriter
from writers.turner import TurnerWriter


@dataclass(frozen=True)
class Language:
    name: str
    suffix: str
    writer: type[Writer]
    features: Features
    # What holds the results: "tuple", "list", "integers" or "function".
    results: str
    flags: tuple[str, ...] = ()
    run_flags: tuple[str, ...] = ()
    # The program is tested as the compiler writes it out at this stage.
    emitted: str = ""


def _strategies(language: Language) -> list[Language]:
    return [
        replace(
            language,
            name=f"{language.name}-{strategy}",
            features=replace(language.features, lazy=strategy == "lazy"),
            flags=(*language.flags, f"--strategy={strategy}"),
        )
        for strategy in ("strict", "lazy")
    ]


_PLAIN = frozenset({"bool", "list", "function"})
_DATA = _PLAIN | {"tuple", "sum"}
_L1 = Features(_DATA, structural_equality=False)
_LAMB = Language(
    "lamb",
    ".lamb",
    LambWriter,
    Features(_DATA | {"string"}, lazy=True, string_operators=True),
    "tuple",
)

LANGUAGES = [
    *_strategies(
        Language(
            "l1", ".l1", L1Writer, _L1, "integers", run_flags=("--print=list",)
        )
    ),
    Language("l1-terms", ".l1", L1Writer, _L1, "function"),
    *_strategies(
        Language(
            "sasl-typed",
            ".sasl",
            TypedSaslWriter,
            Features(_PLAIN, typed=True),
            "list",
        )
    ),
    *_strategies(
        Language(
            "sasl-lazy",
            ".sasl",
            LazySaslWriter,
            Features(_DATA | {"string"}),
            "tuple",
        )
    ),
    Language(
        "sasl-turner",
        ".sasl",
        TurnerWriter,
        Features(_DATA | {"string"}, lazy=True),
        "tuple",
        ("--lang=sasl-turner",),
    ),
    *_strategies(
        Language(
            "reynolds",
            ".rey",
            ReynoldsWriter,
            replace(_L1, typed=True),
            "tuple",
        )
    ),
    *_strategies(
        Language(
            "reynolds-untyped",
            ".rey",
            ReynoldsWriter,
            _L1,
            "tuple",
            ("--untyped",),
        )
    ),
    Language(
        "amaral",
        ".aml",
        AmaralWriter,
        Features(_PLAIN | {"float"}, typed=True, procedures=True),
        "list",
    ),
    _LAMB,
    replace(_LAMB, name="lambasic", emitted="lambasic"),
    replace(_LAMB, name="super", emitted="super"),
]
