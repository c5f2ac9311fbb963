"""Numbers as the pages write them."""


def tonnes(value: float, sign: str = "") -> str:
    """To three digits, or to the tonne where that is finer."""
    text = f"{value:{sign},.0f}" if abs(value) >= 100 else f"{value:{sign}#.3g}"
    return text.replace("-", "−") if abs(value) >= 1e-6 else "0"


def percent(part: float, whole: float = 1, sign: str = "", places: int = 1) -> str:
    return f"{round(100 * part / whole, places) + 0:{sign}.{places}f}\u00a0%".replace("-", "−") if whole else ""
