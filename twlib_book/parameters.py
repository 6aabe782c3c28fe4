"""Guard a notebook's parameters. papermill only warns about one that it does not know."""

import re
from difflib import get_close_matches
from pathlib import Path
from typing import Any

NOTHING_TO_COMPARE = "The paper has nothing to compare this with."
MATCHES = "This matches the paper."


def _assigned(cell: str) -> list[str]:
    return re.findall(r"^(\w+) =", cell, re.MULTILINE)


def checked(history: list[str], output_dir: Any) -> Path:
    """Stop unless each injected parameter is one of the notebook's own; give the output folder.

    `history` is IPython's `In`: the cells run so far, ending with the one that calls this.
    """
    for i, cell in enumerate(history):
        if cell.startswith("# Parameters\n"):  # papermill puts this just after the defaults
            known = _assigned(history[i - 1])
            if not known:
                raise ValueError("No cell has the tag `parameters`, so the defaults would win.")
            for name in (name for name in _assigned(cell) if name not in known):
                hint = "".join(f" Did you mean {c}?" for c in get_close_matches(name, known, 1))
                raise ValueError(f"{name} is no parameter here; they are {', '.join(known)}.{hint}")
    folder = Path(str(output_dir))
    if output_dir is None or not next(p for p in (folder, *folder.parents) if p.exists()).is_dir():
        raise ValueError(f"output_dir={output_dir!r} must be a folder.")
    return folder
