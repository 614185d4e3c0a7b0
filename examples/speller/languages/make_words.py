"""Writes each language's word list from the frequencies in wordfreq.

    pip install wordfreq==3.1.1 && python make_words.py

A list holds the commonest words that the layout can spell, less those under [omit] in the
language's .choices file, and all those under [care]. A corpus of written text underrates what a
person in bed needs to say, so a care word weighs at least as much as the hundredth word.
"""

import unicodedata
from importlib.metadata import version
from pathlib import Path

import wordfreq

FOLDER = Path(__file__).parent
COMMONEST = 1200
CARE_RANK = 100

HEADER = """\
# A word, then its weight: uses in a million words. Written by make_words.py.
# Adapted from wordfreq {version} by Robyn Speer (doi:10.5281/zenodo.7199437), whose data draws on
# Wikipedia, OpenSubtitles, Google Books Ngrams, the Leeds Internet Corpus, ParaCrawl, and the
# freely available SUBTLEX lists of Marc Brysbaert and colleagues.
# Words were left out, and the weights of words about care were raised.
# Licence of this file: CC BY-SA 4.0, https://creativecommons.org/licenses/by-sa/4.0/
"""


def tokens(path: Path) -> list[str]:
    lines = path.read_text(encoding="utf-8").splitlines()
    return [token for line in lines if not line.startswith("#") for token in line.split()]


def letters(code: str) -> set[str]:
    keys = tokens(FOLDER / f"{code}.layout")[2:]
    return {key.split("/")[-1] for key in keys if not key.startswith("<")}


def choices(code: str) -> tuple[set[str], set[str]]:
    words = tokens(FOLDER / f"{code}.choices")
    omit = words.index("[omit]")
    return set(words[1:omit]), set(words[omit + 1 :])


def weights(code: str) -> dict[str, int]:
    alphabet = letters(code)
    care, omit = choices(code)
    if unspellable := [word for word in care if not set(word) <= alphabet]:
        raise SystemExit(f"{code}.layout cannot spell {sorted(unspellable)}")

    def weight(word: str) -> int:
        return round(float(wordfreq.word_frequency(word, code)) * 1e6)

    ranked = [unicodedata.normalize("NFC", w) for w in wordfreq.top_n_list(code, 3 * COMMONEST)]
    kept = [w for w in ranked if len(w) > 1 and set(w) <= alphabet and w not in omit][:COMMONEST]
    floor = weight(kept[CARE_RANK - 1])
    return {w: weight(w) for w in kept} | {w: max(weight(w), floor) for w in care}


def main() -> None:
    for layout in sorted(FOLDER.glob("*.layout")):
        words = sorted(weights(layout.stem).items(), key=lambda item: (-item[1], item[0]))
        lines = "".join(f"{word} {weight}\n" for word, weight in words)
        header = HEADER.format(version=version("wordfreq"))
        layout.with_suffix(".words").write_text(header + lines, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
