"""The paper's 36 claims: what it prints, and a check for each, in a module per section."""

from twlib.paper import decoding, general, non_grs, plus, preliminaries, searches, star
from twlib.paper.claims import Claim, Outcome

__all__ = ["CLAIMS", "Claim", "Outcome", "find_claim", "verify"]

_SECTIONS = preliminaries, star, plus, general, non_grs, searches, decoding
CLAIMS = {
    found.id: found
    for section in _SECTIONS
    for found in vars(section).values()
    if isinstance(found, Claim)
}


def find_claim(id: str) -> Claim:
    """The claim with that id, in any letter case: "theorem-18", or "Theorem 18"."""
    name = "-".join(str(id).lower().replace("_", " ").split())
    if name not in CLAIMS:
        raise ValueError(f"claim={id!r:.40} is unknown. The claims are: {', '.join(CLAIMS)}.")
    return CLAIMS[name]


def verify(id: str, wider: int = 0) -> Outcome:
    """Run the check of one claim. `wider` adds that many fields to its open-ended ranges."""
    return find_claim(id).run(wider)
