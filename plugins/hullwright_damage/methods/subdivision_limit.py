"""The method `subdivision-limit`."""

import hullwright as hw
from hullwright_damage.index_products import LIMIT, LIMITS
from hullwright_damage.products import labelled


@hw.method(
    "subdivision-limit",
    title="Least GM for the subdivision index",
    field="Damage stability",
    tries=("subdivision-index",),
    reference="SOLAS II-1/5-1, unconfirmed",
    validity="That of subdivision-index, whose options it takes",
)
def subdivision_limit(hull: hw.Hull, chain: hw.Chain) -> hw.Result:
    """How far KG may rise, by the same amount at all three draughts, before she fails the subdivision index."""
    index = chain.at(hull=hull).compute("subdivision-index", find_limit=True)
    columns = index.tables["draughts"].columns
    lines = {"least_gm": "Least", "gm": "As loaded"}
    series = [hw.Series("draughts", "draught", name, label) for name, label in lines.items() if name in columns]
    return hw.Result(
        values=labelled(LIMIT, **{name: index[name] for name in LIMIT if name in index}),
        tables={"draughts": hw.Table({name: columns[name] for name in LIMITS if name in columns})},
        plots=[hw.Plot("Least GM for the subdivision index", series, y_label="GM, corrected")],
        warnings=[
            *(text for text in index.warnings if not text.startswith("hull: ")),
            "unconfirmed: a straight line of GM between the three draughts was not checked against SOLAS II-1/5-1",
        ],
    )
