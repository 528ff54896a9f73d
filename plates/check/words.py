"""The words in which engineers describe what `unmodelled` looks for, in several languages."""

import re


def _any(*alternatives: str) -> re.Pattern[str]:
    """Each starts a word. A `_` parts words, as in has_opening."""
    return re.compile(rf"(?<![^\W\d_])(?:{'|'.join(alternatives)})", re.IGNORECASE)


_END = r"(?![^\W\d_])"
_ALLOY = r"[2567]\d{3}[A]?[- ]?(?:T\d{1,3}|H\d{2,3})"

OPENING = _any(
    rf"openings?{_END}|(?:man|hand|rat|mouse|port)?[- ]?holes?{_END}|cut[- _]?outs?|perforat",
    rf"penetrations?{_END}|apertur|notch|manway|castellat|cellular (?:beam|web)|scallop",
    rf"(?:slot(?:s|ted)?|doors?|coped?){_END}|d_?[0o] = \d",
    r"(?:pipe|duct|service)s?(?: \w+){0,2} through",
    r"(?<!bolt )(?<!stud )(?:dia\.?|diam\.?|diameter|durchmesser|[ø⌀])\s*=?\s*\d",
    rf"\w*(?:öffnung|oeffnung|ausschnitt|aussparung|durchbruch)|(?:mann)?l[oö]ch(?:er)?{_END}",
    rf"ouverture|trous?{_END}|abertura|agujero|hueco|for[oi]{_END}|furos?{_END}|sparing|otw[oó]r",
    r"отверсти|вырез|\w*(?:开孔|开洞|開口|開孔)",
)
CURVATURE = _any(
    r"curved|curvatur|cylind|conical|spherical|bilge",
    r"(?<!root )(?<!fillet )(?<!weld )(?<!corner )(?<!toe )radi(?:us|i\b)(?! of gyr)",
    rf"R ?= ?\d|(?-i:R) ?\d{{3,}}{_END}|rad\.? ?=? ?\d|bent plate|arc{_END}",
    rf"gekrümmt|\w*krümmung|gebogen|courb(?:ure|é)|cintré|rayon{_END}|curvad[oa]|raggio|kromming",
    r"радиус|кривизн|\w*(?:曲率|半径)",
)
SHAPE = _any(
    r"taper|haunch|skew|corrugat|triangular (?:panel|plate|web)|trapezoidal (?:panel|plate|web)",
    r"(?:shape|geometry) (?:trapez|triang|circ|round)",
    r"variable (?:depth|thickness)|voute|gevoutet|wellsteg",
)
DAMAGE = _any(rf"corro[ds]|pitt(?:ed|ing)|dent(?:s|ed)?{_END}|cracks?{_END}|cracked|korro[ds]")
FIRE = _any(rf"fire{_END}|brandfall|incendi|temp(?:\.|erature?)? ?=? ?[1-9]\d\d|[1-9]\d\d ?° ?C")
OTHER_METAL = _any(
    rf"alumin|alu{_END}|EN[- ]?AW|Al ?(?:Mg|Si|Zn|Cu|Mn)|{_ALLOY}|(?:AA|AW|AL)[- ]?[2567]\d{{3}}",
    rf"stainless|duplex|austenitic|inox|edelstahl|nichtrostend|rostfrei|roestvast|rvs{_END}",
    r"(?:AISI|SUS|SS) ?3[01][46]|3[01][46]L\b|EN ?1\.4\d{3}|X\d+CrNi|EN ?1999|1993-1-4",
    rf"titan(?:ium)?{_END}|Ti-?6Al|copper|brass{_END}|bronze|magnesium|inconel|monel|kupfer",
    r"(?:cast|wrought)[- ]iron|gusseisen|алюмини|нержаве|\w*(?:铝|アルミ|不锈钢|ステンレス)",
)
# These count only where a material is expected.
OTHER_MATERIAL = _any(
    rf"concrete|b[eé]ton|C\d\d/\d\d|timber|(?:ply)?wood|holz|glass?{_END}|[GC]?FRP|GRP|[GC]FK",
    rf"composite|laminate|plastic|acrylic|polycarb|PVC|HDPE|(?:al|ti|ss|cu|zinc|nickel){_END}",
    r"(?<![\w.])(?:[2567]\d{3}A?|1[.,]4\d{3}|3[01][46])(?![\w.])",
)
STEEL = _any(
    rf"\w*(?:steel|stahl|staal|stål)|acier|acero|acciaio|aço|stal|ocel|сталь|\w*[钢鋼]|mild|MS{_END}",
    r"(?:[SPQEСA]|St|Fe|S[MSN]A?|HPS|HT|HY|NV|[A-F]H?|Gr(?:ade|\.)?) ?-?\d{2,3}",
    r"grade [A-F]|NV|corten|weathering|\d{3}W",
)
FREE_EDGE = _any(
    r"(?:free|unsupported|unstiffened)[ _-](?:\w+ )?(?:edge|side|end|top|bottom)",
    r"(?:edge|side|end|top|bottom|support|boundary|BC)s?[^.;,]{0,24}?"
    r"(?<![^\W_])(?<!-)(?:free(?! to| of| in)|unsupported|not supported)\b",
    r"(?:edge|side|support)s?\W[^.;,]{0,12}?(?-i:\bF)$|(?:three|3)[ -](?:sides|sided|edges)",
    r"(?-i:(?=[FG -]{0,6}[SC])(?=[SC /-]{0,6}[FG])[SCFG](?:[ /-]?[SCFG]){3})(?!\w)",
    r"free (?:along|at|on) |(?:edges?|supports?)\W+(?=[sc]{0,3}f)[scf]{4}\b",
    r"freie[rmn]? rand|rand frei|dreiseitig|bord libre|borde libre|bordo libero|vrije rand",
    r"свободн\w+ кра|\w*自由[边端縁]",
)
PERHAPS_FREE_EDGE = _any(
    r"outstand(?!ing)|cantilever|(?:^|(?<=[ /])|(?<=S-))(?:free|frei|libre)(?=$|[/,;.)])"
)
PATCH_LOAD = _any(
    r"(?:patch|point|wheel|concentrated)[ _-](?:load|force)|crane wheel",
    r"radlast|einzellast|lasteinleitung",
)
FURTHER_LOAD = _any(
    r"(?:load|force|moment|stress|shear|pressure)\w* (?:is |are )?"
    r"(?:not (?:yet )?(?:included|considered)|excluded|neglected|ignored|to be added)",
    r"(?:plus|also|additional|excl\w*\.?) (?:\w+ ){0,2}?"
    r"(?:[\d.,]{1,9} ?(?:MPa|N/mm|ksi)|axial|transverse (?:load|force|stress))",
)
FE_PROGRAM = _any(
    r"ansys|abaqus|nastran|femap|ls-dyna|sap ?2000|rfem|sofistik|lusas|staad|midas|calculix|sesam"
)
PRESSURE = _any(
    r"(?:lateral|water|hydrostatic|earth|wind|sea|internal)[ _](?:pressure|head)|wasserdruck",
    r"[1-9][\d.,]{0,9} ?(?:kPa|kN/m[2²]|psf|bar)\b",
)
NO = _any(
    r"no|n|not|false|without|nein|keine?|ohne|non|nee|нет|无|なし|flat|plane|straight|eben|gerade",
    r"solid|inf|infinite|infinity|∞",
)
_DENIAL = re.compile(
    r"(?<![^\W\d_])(?:no|not|non|without|w/o|free of|ohne|nicht|keine?|sans|sin|senza|без)[ _-]"
    r"(?:(?:any|an?|web|large|plate) )*(?:[^\W\d]+(?:, | or | nor | and | oder ))*$",
    re.IGNORECASE,
)
_DENIED_AFTER = re.compile(
    r"\w*(?:-free|frei| ?[:=,] ?(?:none|no|nil|n/a|keine?|0|[-–])(?=$|[,;.)] |[.)]$))", re.I
)


def affirms(pattern: re.Pattern[str], text: str) -> bool:
    """Whether the text has such words, other than as in "no holes" or "openings: none"."""
    return bool(pattern.search(text)) and any(
        not _DENIAL.search(text[max(found.start() - 60, 0) : found.start()])
        and not _DENIED_AFTER.match(text, found.end())
        for found in pattern.finditer(text)
    )
