"""The headings that engineers give each column, in English and in other languages.

Case, accents, gaps and punctuation do not count. The signs and axes are EN 1993-1-5's, whose z
is our y.
"""

from itertools import product


def _spellings(*choices: str) -> tuple[str, ...]:
    """Every way to pick one alternative from each of these: '|web', 'height|depth'."""
    return tuple(map(" ".join, product(*(choice.split("|") for choice in choices))))


def _stress(symbols: str, words: str) -> tuple[str, ...]:
    return _spellings(symbols, "|Ed|Sd|d") + _spellings(words, "stress")


def _stiffeners(kind: str) -> dict[str, tuple[str, ...]]:
    tag, stiffeners = kind[0], f"{kind}|{kind} stiffener|{kind} stiffeners"
    return {
        f"{kind}_at": _spellings(stiffeners, "at|position|positions"),
        f"n_{kind}": _spellings("n|no of|number of", stiffeners)
        + _spellings(stiffeners, "n|number"),
        f"{kind}_section": _spellings(stiffeners, "section|profile|size"),
        **{f"{letter}_{tag}": _spellings(stiffeners, letter) for letter in "IAJ"},
    }


def _flanges() -> dict[str, tuple[str, ...]]:
    found = {}
    for size, words in (("bf", "width|breadth"), ("tf", "thickness|thk")):
        found[size] = _spellings("flange", words)
        for side, tags in (("top", "t|top|o|sup"), ("bottom", "b|bot|bottom|u|inf")):
            found[f"{size}_{side}"] = _spellings(size, tags) + _spellings(f"{side} flange", words)
    return found


def _component(axes: str, number: str, kind: str) -> tuple[str, ...]:
    """As ANSYS, Abaqus, Nastran, SAP2000, RFEM, Code_Aster and LS-DYNA head a stress."""
    letter = "tau" if kind == "shear" else "sigma"
    return (
        _spellings("S|SI|stress|S.S", f"{axes}|{number}")
        + _spellings(f"sig|sigma|{letter}", number)
        + _spellings(letter, axes, "m")
        + _spellings(axes, f"stress|{kind} stress")
        + _spellings(f"{kind}|{kind} stress", axes)
    )


FE_HEADINGS = {
    "sigma_x": _component("x|xx", "11", "normal"),
    "sigma_y": _component("y|yy", "22", "normal"),
    "tau": _component("xy", "12", "shear"),
}
_OF = "|panel|plate|web|slab"
_YIELD = _spellings(
    "fy|f_yk|f_yw|p_y|yield stress|yield strength|yield|ReH|sigma_yield|Streckgrenze|vloeigrens"
    "|limite d'élasticité|limite élastique|límite elástico|snervamento|предел текучести|屈服强度"
)
ALIASES = {
    "name": _spellings(
        "panel name|girder|panel|id|panel id|panel no|mark|panel mark|label|tag|plate|slab"
        "|panel ref|plate id|web|designation|Bezeichnung|Beulfeld|Feld|panneau|repère|nom"
        "|pannello|nome|painel|nombre|paneel|naam|nazwa|název|navn|namn|панель|отсек"
        "|наименование|名称|パネル|编号|member|beam|frame|bar|element|element id|element label"
        "|element no|elem|eid|case|ref|reference|item|pos|no|nr|n°|#|sl no|sr no|s no|s/n"
        "|lp|序号|index|row|unnamed 0"
    ),
    "note": _spellings("notes|remarks|remark|comments|comment|Bemerkung|Bemerkungen|Anmerkung"),
    "load_case": _spellings(
        "LC|output case|load combination|combination|combo|case|Lastfall|LF|Lastkombination"
        "|cas de charge|combinaison|combinación|combinazione|工况"
    ),
    "a": _spellings(_OF, "length|a")
    + _spellings(
        "L|L_x|Länge|Laenge|Feldlänge|longueur|longitud|lunghezza|comprimento|lengte|längd|længde"
        "|lengde|pituus|długość|délka|uzunluk|длина|长度|長さ|길이"
    ),
    "b": _spellings(_OF, "width|height|breadth|b")
    + _spellings("panel|plate|web", "depth")
    + _spellings(
        "h_w|b_w|b_p|L_y|Breite|Feldbreite|Höhe|Hoehe|Steghöhe|largeur|hauteur|hauteur d'âme|ancho"
        "|anchura|altura|larghezza|altezza|largura|breedte|hoogte|bredd|bredde|höjd|højde|høyde"
        "|leveys|korkeus|szerokość|wysokość|šířka|výška|genişlik|yükseklik|ширина|высота|宽度|高度"
        "|幅|高さ|폭"
    ),
    "t": _spellings(_OF, "thickness|thk|thick|t")
    + _spellings(
        "t_w|t_p|slab depth|Dicke|Blechdicke|Stegdicke|Plattendicke|épaisseur|épaisseur d'âme"
        "|espesor|spessore|espessura|dikte|tjocklek|tykkelse|paksuus|grubość|tloušťka|kalınlık"
        "|толщина|厚度|板厚|厚さ|두께"
    ),
    "sigma_x": _stress(
        "sigma_x|sigma_xx|sig_x|sig_xx|s_x|s_xx",
        "longitudinal|direct|normal|axial|compressive|compression|bending",
    )
    + _spellings(
        "Normalspannung|Längsspannung|contrainte normale|tensión normal|tensione normale"
        "|tensão normal|normaalspanning|正应力"
    )
    + FE_HEADINGS["sigma_x"],
    "sigma_y": _stress("sigma_y|sigma_z|sigma_yy|sigma_zz|sig_y|sig_yy|sig_z|s_yy", "transverse")
    + _spellings("Querspannung|s_z Ed|s_z Sd|s_z d")
    + FE_HEADINGS["sigma_y"],
    "tau": _stress("tau|tau_xy|tau_xz|t_xy|s_xy|sigma_xy|sig_xy", "shear")
    + _spellings(
        "Schubspannung|contrainte de cisaillement|tensión tangencial|tensión cortante"
        "|tensione tangenziale|tensão de corte|tensão de cisalhamento|schuifspanning|剪应力"
        "|せん断応力"
    )
    + FE_HEADINGS["tau"],
    "psi": ("psi_x", "stress ratio", "Spannungsverhältnis"),
    "psi_y": ("psi_z",),
    "E": _spellings("Young's|Young’s|Youngs|Young|elastic|E", "modulus")
    + _spellings("modulus of elasticity|E_cm|E_s|E-Modul|Elastizitätsmodul|弹性模量"),
    "nu": _spellings("Poisson|Poisson's|Poisson’s|Poissons", "|ratio") + _spellings("Querdehnzahl"),
    "fy": _YIELD,
    "yield_stress": _YIELD,
    "edges": _spellings("supports|edge supports|edge conditions|boundary conditions|Lagerung"),
    "q": _spellings("q_Ed|q_d|pressure|lateral pressure|lateral load|Flächenlast"),
    **_flanges(),
    "fy_flange": _spellings("f_yf|f_y,f|flange fy|flange grade|flange steel|flange yield stress"),
    "weld": _spellings("a_w|weld throat|throat"),
    "N_Ed": _spellings("N|N_x", "|Ed|Sd|d") + _spellings("axial force|normal force|Normalkraft"),
    "M_Ed": _spellings("M|M_y", "|Ed|Sd|d") + _spellings("M3|moment|bending moment|Biegemoment"),
    "V_Ed": _spellings("V|V_z", "|Ed|Sd|d") + _spellings("V2|shear force|Querkraft"),
    "F_Ed": _spellings("F", "|Ed|Sd|d") + _spellings("patch load|patch force|wheel load"),
    "ss": _spellings("stiff bearing|bearing length|stiff bearing length"),
    "patch": ("patch type",),
    "station": _spellings("x|location|position|chainage|distance|Stelle"),
    "layup": _spellings("lay-up|stacking|stacking sequence|ply sequence|Lagenaufbau|empilement"),
    "ply_t": _spellings("t_ply|ply thickness|layer thickness"),
    "nu12": ("v12",),
    "density": ("rho", "Dichte"),
    "Nx": ("N_xx",),
    "Ny": ("N_yy",),
    "aspect": ("aspect ratio", "a/b"),
    **_stiffeners("longitudinal"),
    **_stiffeners("transverse"),
}
# These have another meaning too: h is a web's height but a slab's thickness, and shear a force.
GUESSED = {
    "b": ("h", "d", "depth", "s"),
    "t": ("h", "depth"),
    "sigma_x": ("sigma", "sigma_Ed", "compression"),
    "sigma_y": ("s_z",),
    "tau": ("shear", "f_v", "Schub", "cisaillement"),
    "q": ("load", "p", "UDL"),
    "nu": ("v", "μ"),
}
MATERIAL = _spellings(
    "steel grade|grade|steel|material|material grade|Stahlsorte|Stahlgüte|Stahl|Werkstoff|nuance"
    "|acier|acero|acciaio|aço|materiale|staal|staalsoort|stål|stal|ocel|çelik|сталь|钢材|材質"
)
