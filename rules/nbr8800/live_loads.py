"""The least live loads of NBR 6120:2019 by a floor's use (Tables 10 and 13), and on roofs (6.4)."""

import re
import unicodedata
from collections.abc import Mapping

from msgspec import Struct

from nbr8800.base.trace import Note, note

ROOF_POINT_LOAD = 1000.0
"""N, on each member of a roof: where it is worst, and with no other variable action (6.4)."""
LEAST_ROOF_SLOPE = 0.01
"""Rise over run. A flatter light roof is outside 6.4."""

_KPA = 1e-3


class Use(Struct, frozen=True):
    """What a floor is for. `names` are its other spellings, the usual Portuguese one first.

    `least` is its live load in kN/m²; None where the table as compiled has no single figure.
    `action` is a key of `ACTIONS`, and `activity` one of `vibration.ACTIVITIES`, or empty where
    nobody stays. `scope` says how far the figure holds. A `provisional` one rests on one source.
    """

    names: tuple[str, ...]
    least: float | None
    action: str
    activity: str = "walking"
    scope: Note | None = None
    provisional: bool = False

    @property
    def live(self) -> float | None:
        """In MPa."""
        return None if self.least is None else self.least * _KPA

    @property
    def is_roof(self) -> bool:
        return self.action == "roof_live"


_HOME, _PUBLIC, _STORE, _ROOF = "residential", "commercial", "storage", "roof_live"

FLOOR_USES: Mapping[str, Use] = {
    "office": Use(("escritório", "sala comercial"), 2.5, _PUBLIC),
    "home": Use(
        (
            *("residência", "residencial", "apartamento", "dormitório", "casa", "habitação"),
            *("residential", "residence", "apartment", "dwelling", "bedroom", "house"),
        ),
        1.5,
        _HOME,
    ),
    "home laundry": Use(("área de serviço", "despensa", "pantry"), 2.0, _HOME),
    "attic": Use(("sótão",), 2.0, _HOME),
    "hotel room": Use(("quarto de hotel", "hotel", "hotéis"), 1.5, _PUBLIC),
    "hospital ward": Use(("enfermaria", "ward"), 2.0, _PUBLIC),
    "toilet": Use(("sanitário", "banheiro", "public toilet"), 2.0, _PUBLIC),
    "classroom": Use(("sala de aula", "escola", "school"), 3.0, _PUBLIC),
    "restaurant": Use(("restaurante",), 3.0, _PUBLIC),
    "food court": Use(("praça de alimentação",), 5.0, _PUBLIC),
    "shop": Use(("loja", "shopping", "centro comercial", "mall", "retail"), 4.0, _PUBLIC),
    "shop mezzanine": Use(("mezanino de loja",), 2.0, _PUBLIC),
    "shop storage": Use(("depósito de loja", "shop store"), 5.0, _STORE, ""),
    "storage": Use(
        ("depósito", "armazém", "armazéns", "armazenagem", "estoque", "warehouse"),
        7.5,
        _STORE,
        "",
        note("goods up to 2.5 m high; add 3 kN/m² for each further metre"),
    ),
    "library reading room": Use(
        ("sala de leitura", "reading room", "biblioteca sem estantes"), 3.0, _STORE
    ),
    "library with shelves": Use(
        ("biblioteca com estantes", "sala de leitura com estantes", "reading room with shelves"),
        4.0,
        _STORE,
    ),
    "library stacks": Use(
        ("acervo de biblioteca", "book stacks"),
        6.0,
        _STORE,
        "",
        note("shelves up to 2.2 m high; add 2 kN/m² for each further metre"),
    ),
    "sliding archive": Use(("arquivo deslizante", "arquivos deslizantes"), 5.0, _STORE, ""),
    "garage": Use(
        ("garagem", "garagens", "estacionamento", "car park", "parking"),
        3.0,
        _STORE,
        "garage",
        note("vehicles up to 30 kN; their wheel loads and impact are not applied"),
    ),
    "plant area": Use(("área técnica",), 3.0, _STORE, ""),
    "shared corridor": Use(("corredor de uso comum", "public corridor"), 3.0, _PUBLIC),
    "shared stair": Use(("escada de uso comum", "public stair"), 3.0, _PUBLIC, "footbridge"),
    "private stair": Use(("escada privativa",), 2.5, _PUBLIC, "footbridge"),
    "private walkway": Use(("passarela sem acesso público",), 2.5, _PUBLIC, "footbridge"),
    "home balcony": Use(("varanda residencial", "sacada residencial"), 2.5, _HOME),
    "office balcony": Use(("varanda de escritório", "varanda comercial"), 3.0, _PUBLIC),
    "public balcony": Use(("varanda com acesso público", "varanda pública"), 4.0, _PUBLIC),
    "fixed seating": Use(("assentos fixos",), 4.0, _PUBLIC, provisional=True),
    "loose seating": Use(("assentos móveis",), 5.0, _PUBLIC, provisional=True),
    "stage": Use(("palco",), 5.0, _PUBLIC, "dancing", provisional=True),
    "station": Use(("estação", "estações"), 5.0, _PUBLIC, "concourse", provisional=True),
    "sports hall": Use(
        ("ginásio", "ginásio de esportes", "quadra", "gymnasium"), 5.0, _PUBLIC, "dancing"
    ),
    "dance hall": Use(("salão de dança",), None, _PUBLIC, "dancing"),
    "gym": Use(("academia", "aerobics", "aeróbica"), None, _PUBLIC, "aerobics"),
    "laboratory": Use(
        ("laboratório", "centro cirúrgico", "operating theatre"), None, _STORE, "sensitive"
    ),
    "production": Use(
        ("produção", "indústria", "oficina", "industrial", "factory", "workshop"), None, _STORE, ""
    ),
    "ceiling": Use(("forro",), 0.1, _STORE, ""),
    # A roof is either of the next two, as it is built.
    "roof": Use(("cobertura",), None, _ROOF, ""),
    "light roof": Use(("cobertura leve", "cobertura metálica", "telhado"), None, _ROOF, ""),
    "roof slab": Use(("laje de cobertura",), 1.0, _ROOF, "", note("access for maintenance only")),
    "solar roof slab": Use(
        ("laje com placas solares", "roof slab with solar panels"), 1.5, _ROOF, ""
    ),
}
BY_SLOPE = ("roof", "light roof")
"""The uses whose load is that of `light_roof_load`."""

# Words for several uses that their names do not all hold.
_BROAD = {
    ("commercial", "comercial", "comércio"): ("office", "shop"),
    ("store",): ("shop", "shop storage", "storage"),
    ("biblioteca",): ("library reading room", "library with shelves", "library stacks"),
    ("archive", "arquivo"): ("sliding archive", "library stacks", "storage"),
    ("hospital",): ("hospital ward", "shared corridor", "laboratory"),
    ("mezzanine", "mezanino"): ("shop mezzanine", "office", "storage"),
    ("terrace", "terraço", "sacada"): ("home balcony", "office balcony", "public balcony"),
    ("auditorium", "auditório", "theatre", "teatro", "cinema", "church", "igreja"): (
        "fixed seating",
        "loose seating",
        "stage",
    ),
}


def _words(name: str) -> tuple[str, ...]:
    """Without case, accents or a plural's s."""
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
    return tuple(word.removesuffix("s") for word in re.findall(r"[a-z0-9]+", plain))


_BY_NAME = {_words(name): key for key, use in FLOOR_USES.items() for name in (key, *use.names)}


def find_use(name: str) -> str | None:
    """The key in `FLOOR_USES` of an English or Portuguese name, whatever its case and accents."""
    return _BY_NAME.get(_words(name))


def uses_like(name: str) -> tuple[str, ...]:
    """The uses that a name may mean, where it is too broad to be one of them."""
    words = _words(name)
    for names, keys in _BROAD.items():
        if words in map(_words, names):
            return keys
    return tuple(dict.fromkeys(key for own, key in _BY_NAME.items() if {*words} <= {*own}))


def light_roof_load(slope: float) -> float:
    """In MPa on the plan, for a `slope` of rise over run (6.4): 0.5·α kN/m².

    α is 1 up to 2 %, 2 − 0.5·i with i in % up to 3 %, and then 0.5.
    """
    return 0.5 * min(max(2 - 0.5 * 100 * slope, 0.5), 1.0) * _KPA
