"""Telling a chemical name from a trade or everyday one, and knowing one name in the spellings of other languages."""

import re
import unicodedata
from functools import cache, lru_cache

from vocflow.chemistry.names import name_key

_GREEK = str.maketrans({"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "’": "'"})
# Each rule is applied to English as to any other language, so that both end as the same letters.
_SOUNDS = [
    (re.compile(pattern), sound)
    for pattern, sound in (
        ("ph", "f"),
        ("h", ""),
        ("y", "i"),
        ("k", "c"),
        ("ott", "oct"),
        ("bence", "benze"),
        (r"\be(?=stir)", ""),
        (r"(?:\b|(?<=lo)|(?<=il))es(?=an|en|il)", "ex"),
        (r"([aeioucflmnrst])\1", r"\1"),
        (r"(clor|brom|fluor)o", r"\1"),
    )
]
_ENGLISH_ORDER = [
    (re.compile(pattern), english)
    for pattern, english in (
        # acide acétique, alcohol etílico, acetato de etilo, chlorure de méthylène, and the German Toluol.
        (r"^acid[eo] (.+)i(?:que|co)$", r"\1ic acid"),
        (r"^(alcole?|etere?) (.+il)i(?:que|co)$", r"\2 \1"),
        (r"^(\S+) (?:d[ei] |d')(.+)$", r"\2 \1"),
        (r"(clor|brom|sulf)(?:ure|uro|eto)\b", r"\1id"),
        (r"(benz|tolu|xil|stir|cum|cim)ol[eo]?\b", r"\1en"),
        (r"(?<=[a-z]{3})[aeo](s?)\b", r"\1"),
    )
]

_CHAINS = "meth eth prop but pent hex hept oct non dec hendec cos heneicos cont"
_CHAIN_ENDINGS = "a an en yn enyn yl ylen yliden oxy ox"
_STEMS = """
    benzen benzo benzyl benzal benzaldehyd benzol benzamid benzamin benzanthracen benzhydr phen phenyl phenylen phenox
    phenon phenanthren phenethyl tolu toluen tolyl toluidin xyl xylen xylidin styr styren cumen cumyl cymen mesityl
    duren cres anis anilin anilid naphthalen naphthalin naphthyl naphtho naphthen inden indan indol anthrac anthracen
    anthra fluoren fluoranthen pyren chrysen azulen tetralin decalin phthal salicyl cinnam vanillin guaiac catechol
    resorcin quinon quinolin eugen syring fur furan furfur pyrrol pyrrolid pyrrolidin pyrrolin pyrid pyridin pyrimidin
    pyrazin pyridazin pyran picolin lutidin piperid piperidin piperazin morpholin imidazol pyrazol azol azolin azin azir
    aziridin oxiran oxetan oxolan oxan oxin thiophen thiolan form acet propion propiol butyr valer capro capryl capr
    laur myrist palmit stear olei oleat oleyl linol linolen cetyl acryl acrol methacr croton allyl allylen allen vinyl
    vinylen propargyl amyl amylen pren pival sorb oxal malon succin glutar adip sebac azela male fumar lact pyruv citr
    tartr glyc glycer glycerin glycid glyox carb urea urethan pinen pinan pinacol caren camph camphen born bornen fench
    fenchen menth menthen limonen terpin terpinen terpinolen myrcen ocimen phellandren sabinen thuj thujen caryophyllen
    humulen farnes farnesen geran ner linal citronell cineol eucalypt carv thym cedr cedren copaen cubeben cadinen
    longifolen phoron ionon piperylen ket keten cyan xanth xanthen perylen acenaphth veratr chavicol enanth pelargon
    cetan barbitur barbital stann glucos carbinol coumar coumarin skatol mellit melliten phyt phytan vanillyl triptan
    nopinen sil silan silox cellosolve carbitol glyme
"""
_AFFIXES = """
    mono di dithio tri tetr tetra bi bis tris un do ei i tria per iso neo sec tert ter cyclo spiro nor cis trans ortho
    meta para alpha beta gamma delta omega endo exo sym unsym normal pseudo allo epi epoxy hydro hydr hydrin hydrogen
    oxy oxo oxa ox aza az thi thia thio sulf sulfan sulfin sulfen mercapt mercaptan fluor chlor brom iod nitr nitros
    nitril amin amid imin imid ammonium phosph phosphin oxim ol al on ic at it id il yl ylen yliden dien trien tetraen
    enyn diyn anon anol anal am an e o a aldehyd acid anhydrid alcohol ether ester oxid pyro homo gem mer salt cyclic
    sodium potassium
"""
# Locants, and letters for a position or a configuration, such as the N of N-methyl, the 2E of (2E) and the H of 1H.
_LOCANTS = re.compile(r"(?<![a-z])\d*[a-z](?![a-z])|\b(?:dl|rel|rac)\b|\d")
_FAMILY_ALONE = re.compile(r"(?:glicol|ceton|acetat|carbonil|carbinol|cianid|celosolv|carbitol)e?s?|.*il")
_REFRIGERANT = re.compile(r"(?i)(?:h?c?f[ceo]|freon|halon|r|f)[- ]?\d[\d-]+[a-z]{0,4}")
# No trade name has a locant before a word, or is that of an acid, an aldehyde or an ester.
_SYSTEMATIC = re.compile(
    r"(?i)(?:^|[ ,(\[-])(?:\d+[a-z]?'*|[ompn])-[(\[]*[a-z]{4}|benzo?[(\[][a-z,]+[)\]]"
    r"|[a-z]ic acid\b|[a-z] ?aldehyde$|yl\)? ester$"
)


def _sounded(name: str) -> str:
    text = unicodedata.normalize("NFKD", re.sub("(?:ä|ae)(?=th)", "e", name.lower().translate(_GREEK)))
    text = "".join(letter for letter in text if not unicodedata.combining(letter))
    for pattern, sound in _SOUNDS:
        text = pattern.sub(sound, text)
    return text


@lru_cache(maxsize=2**13)
def sound_key(name: str) -> str:
    """What is left of a name when its language is set aside: `Ethylacetat` and `acetato de etilo` meet ethyl acetate.

    The vowel that tells an alkane from an alkene or an alkyne stays, so `Benzin` never meets benzene.
    """
    text = _sounded(name.strip())
    for pattern, english in _ENGLISH_ORDER:
        text = pattern.sub(english, text)
    return name_key(re.sub(r"(?<![a-z])n-(?=prop|but|pent|ex|ept|oct|non|[a-z]*dec)", "", text))


@cache
def _syllables() -> dict[str, bool]:
    """Each piece that chemical names are built of, and whether it is a stem, which names a skeleton of atoms."""
    chains = [chain + ending for chain in _CHAINS.split() for ending in _CHAIN_ENDINGS.split()]
    stems = dict.fromkeys(map(_sounded, (*chains, *_STEMS.split())), True)
    return stems | dict.fromkeys(map(_sounded, _AFFIXES.split()), False)


def is_chemical_name(name: str) -> bool:
    """True for a name with locants or with only the syllables of chemical nomenclature, and a refrigerant's number.

    Such a name describes a structure. `Benzine`, `petroleum ether` and `alcohol` do not, whatever a list says of them.
    """
    if _REFRIGERANT.fullmatch(name.strip()) or _SYSTEMATIC.search(name):
        return True
    words = [_letters(word) for word in name.split()]
    stems = [_has_stem(word) for word in words if word]
    return None not in stems and any(stems) and not names_a_family(name)


def names_a_family(name: str) -> bool:
    """True for `acetate`, `glycol` and `ethyl`, which are only a part of a compound's name."""
    return name.isalpha() and bool(_FAMILY_ALONE.fullmatch(_sounded(name)))


def _letters(word: str) -> str:
    pieces = re.findall(r"[^\W\d_]+", _LOCANTS.sub("", word.lower().translate(_GREEK)))
    return _sounded("".join(map(_sounded, pieces)))


def _has_stem(letters: str) -> bool | None:
    """Whether one of the word's syllables is a stem. None where it is not built of syllables."""
    syllables = _syllables()
    # For each length that syllables can reach, whether a stem can be among them.
    reached = {0: False}
    for start in range(len(letters)):
        # A vowel that joins two syllables cannot begin a word.
        for end in range(max(start + 1, 2), len(letters) + 1) if start in reached else ():
            # A doubled letter is written once, so a syllable may begin with the last letter of the one before.
            for piece in {letters[start:end], letters[max(start - 1, 0) : end]} & syllables.keys():
                reached[end] = reached.get(end, False) or reached[start] or syllables[piece]
    return reached.get(len(letters))
