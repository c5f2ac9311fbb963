"""The one exception for mistakes that a user can put right."""


class InputError(Exception):
    """Bad input. The message says where, what and what next, and is shown without a traceback."""

    def __init__(self, file: object, problem: str, place: str | None = None) -> None:
        super().__init__(file, problem, place)
        self.file = str(file)
        self.problem = problem
        self.place = place

    def __str__(self) -> str:
        where = f"{self.file}, {self.place}" if self.place else self.file
        return f"{where}: {self.problem}"
