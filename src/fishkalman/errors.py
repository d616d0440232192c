"""The error raised for anything that the user can mend."""


class InputError(ValueError):
    """Data or settings that cannot be used. The message names the cause."""


def require(condition: object, message: str) -> None:
    if not condition:
        raise InputError(message)
