"""Which columns of numbers are measurements of a source, and which only say how sure those are."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from vocflow.chemistry.measures import measures_in
from vocflow.drafting.columns import Column

REACTIVITY = re.compile(
    r"(?i)pocp|(?<![a-z])(?:mir|moir|ebir|ofp)s?(?![a-z])|reactivit|smog|ozone (?:creat|form)|photochemical o"
    r"|g ?O ?3 ?/ ?g|\bO3 ?/ ?(?:g|mol|VOC)|ozone (?:yield|impact|potential)"
)
_PROPERTY = re.compile(
    r"(?i)\b(?:retention|rt|ri|kovats|boiling|b\.?p|melting|vapou?r pressure|density|k ?oh|rate co\w+|lifetime|yield"
    r"|soap?|soafp|lo[dq]|m?dl|detection|threshold|limit value|twa|stel|frequency|recovery|precision|accuracy"
    r"|efficiency|removal|reduction|o[td][tv]|oav|odou?r|lci|oel|tlv|pel|rfc|henry'?s?|solubility"
    r"|slope|r2|p.value|(?<!mixing )(?<!emission )ratio|carbon (?:number|atoms|no)|saroad|cumulative|rsd|cv"
    r"|percentile|quartile|p\d\d|q[13]|\d\dth|change|difference|log ?\w+)\b|\((?:°C|K|min|s|[kh]?Pa|mmHg)\)"
)
_AN_ID = re.compile(
    r"(?i)(?:\w+ )?(?:no|nr|id|code|rank|number|index|#|ref|reference|year)\.?|#|n°|peak|item|n ?c|序号"
)
# The first that a header has is its statistic, so `mean ± SD` is a mean.
_STATISTICS = {
    "mean": r"(?:arithmetic |weighted )?(?:mean|average|av[ge]\.?|mittel(?:wert)?|moyenne|media|promedio|平均值?)",
    "median": r"median|mediane?",
    "deviation": r"s\.? ?d\.?|std?\.? ?dev\w*\.?|std|standard (?:deviation|error)|stabw|sigma|[12]? ?σ"
    r"|s\.?e\.?m?\.?|err"
    r"|error|uncertainty|unc\.?|±|\+/-|(?:95 ?% ?)?ci|écart.type|variation",
    "low": r"min(?:imum)?\.?|lower(?: limit| bound)?(?=\W*$)",
    "high": r"max(?:imum)?\.?|upper(?: limit| bound)?(?=\W*$)",
    "range": r"range|iqr",
    "count": r"n|count|samples|(?:no\.?|number|#) of \w+",
}
_STATISTIC = {name: re.compile(rf"(?i)(?<![\w.-])(?:{words})(?![\w-])") for name, words in _STATISTICS.items()}
_SAMPLE_SIZE = re.compile(r"(?i)[(\[]?\bn ?= ?\d+[)\]]?")
_QUANTITY = re.compile(
    r"(?i)\b(?:(?:nm)?vocs?|emission (?:factor|rate|ratio)s?|efs?|concentrations?|conc\.?|mixing ratios?|composition"
    r"|contents?|contributions?|amounts?|values?|results?|abundance|of (?:the )?total|weight|mass|wt)(?!\w)"
)


@dataclass(eq=False)
class Series:
    """A column that may be a profile."""

    column: Column
    label: str
    """What its header says that it is of."""
    companions: dict[str, Column] = field(default_factory=dict)
    """By statistic: `deviation`, `low` and `high`. With `up_to`, the series' own column is the low end of a range."""

    @property
    def values(self) -> list[float | None]:
        if "up_to" not in self.companions:
            return self.column.values
        ends = zip(self.column.values, self.companions["up_to"].values, strict=True)
        return [low if high is None else ((low or 0) + high) / 2 for low, high in ends]


def is_a_measurement(column: Column) -> bool:
    """False for a property of the compounds, and for the numbers of the rows."""
    header = _words(column)
    is_serial = len(column.numbers) > 3 and column.numbers == list(range(1, len(column.numbers) + 1))
    return column.is_numeric and not (is_serial or _PROPERTY.search(header) or _AN_ID.fullmatch(header))


def find_series(columns: Sequence[Column]) -> list[Series]:
    """Columns with one label are one series. Its mean is preferred to its median, and that to its range."""
    groups: list[tuple[str, dict[str, Column]]] = []
    for column in columns:
        statistic, label = _statistic_and_label(column)
        is_free = (
            own for name, own in reversed(groups) if _may_join(statistic, label, name, own, own is groups[-1][1])
        )
        if (group := next(is_free, None)) is None:
            groups.append((label, group := {}))
        group[statistic] = column
    found = [series for label, group in groups if (series := _as_series(label, group))]
    labels = [series.label for series in found]
    for series in found:
        if labels.count(series.label) > 1 or (not series.label and len(found) > 1):
            series.label = series.column.header or f"column {series.column.position + 1}"
    return found


def _may_join(statistic: str, label: str, name: str, group: dict[str, Column], is_last: bool) -> bool:
    """A statistic with no label of its own is that of the column before it."""
    if statistic in ("value", "mean"):
        return name == label and not group.keys() & {"value", "mean"}
    return statistic not in group and (name == label or (is_last and not label))


def _as_series(label: str, group: dict[str, Column]) -> Series | None:
    main = next((group[name] for name in ("value", "mean", "median") if name in group), None)
    if main:
        return Series(main, label, {name: group[name] for name in ("deviation", "low", "high") if name in group})
    return Series(group["low"], label, {"up_to": group["high"]}) if {"low", "high"} <= group.keys() else None


def _words(column: Column) -> str:
    return " ".join(_SAMPLE_SIZE.sub(" ", (column.header or "").replace("_", " ")).split())


def _statistic_and_label(column: Column) -> tuple[str, str]:
    """A column that adds up to 100 is a profile whatever it is called, as SE may be Sweden."""
    text = _words(column)
    for unit in (re.escape(measure.text) for measure in measures_in(text)):
        # A unit in brackets takes with it what it is counted against, as in (mmol/mol CO).
        text = re.sub(rf"[(\[]{unit}(?: [\w ]+)?[)\]]|(?<![\d.] )(?<!\d){unit}|{unit}\W*$", " ", text)
    statistic = next((name for name, words in _STATISTIC.items() if words.search(text)), "value")
    is_whole = abs(sum(column.numbers) - 100) < 1.5 and len(text.strip(" ()")) <= 2
    if is_whole or (statistic == "count" and not all(number.is_integer() for number in map(float, column.numbers))):
        statistic = "value"
    for words in _STATISTIC.values() if statistic != "value" else ():
        text = words.sub(" ", text)
    text = re.sub(r"[(\[][\W_]*[)\]]", " ", _QUANTITY.sub(" ", text))
    text = " ".join(text.split()).strip(" ,;:/-")
    return statistic, text.strip("()[] ") if text.count("(") != text.count(")") else text
