"""What the methods give, and what other providers must."""

import hullwright as hw
from hullwright_roll_damping.law import DampingLaw, EquivalentDamping

AMPLITUDE = ("deg", "Roll amplitude")
RATIO = "Share of critical damping"
TOTAL = "Equivalent damping B44"
PARTS = {"friction": "Friction", "wave": "Waves", "eddy": "Eddies", "bilge_keel": "Bilge keels", "lift": "Lift"}
COEFFICIENTS = {
    "b1": ("N m s", "Linear damping b1"),
    "b2": ("N m s^2", "Quadratic damping b2"),
    "b3": ("N m s^3", "Cubic damping b3"),
}
_SOURCES = {
    "wave_source": (None, "Waves from"),
    "eddy_source": (None, "Eddies from"),
    "multihull": (None, "She is a multihull"),
}

PRODUCTS = [
    hw.Product(
        name="roll_damping",
        summary="The moment b1 w + b2 w|w| + b3 w³ that damps roll at the rate w, in rad/s. Consumers get a "
        "DampingLaw as data.",
        values={**COEFFICIENTS, "b1": hw.Item(*COEFFICIENTS["b1"], required=True)},
        data=EquivalentDamping,
        view=DampingLaw,
        default="ikeda",
    ),
    hw.Product(
        name="ikeda",
        values={
            **COEFFICIENTS,
            "fit_error": ("", "Largest error of b1, b2, b3 from 1° to 25°"),
            "period": ("s", "Roll period"),
            "period_source": (None, "Roll period from"),
            "speed": ("m/s", "Speed"),
            "critical_damping": ("N m s", "Critical damping"),
            **_SOURCES,
        },
        tables={
            "damping": {
                "amplitude": AMPLITUDE,
                **{name: ("N m s", label) for name, label in PARTS.items()},
                "b44": ("N m s", TOTAL),
                "b44_hat": ("", "B44, non-dimensional"),
                "ratio": ("", RATIO),
            }
        },
    ),
    hw.Product(
        name="roll-decay",
        values={
            **COEFFICIENTS,
            "period": ("s", "Mean period of the record"),
            "period_error": ("s", "± at 95 % confidence"),
            "natural_period": ("s", "Natural period"),
            "natural_period_error": ("s", "± at 95 % confidence"),
            "linear": ("1/s", "Linear damping over inertia"),
            "linear_error": ("1/s", "± at 95 % confidence"),
            "quadratic": ("", "Quadratic damping over inertia"),
            "quadratic_error": ("", "± at 95 % confidence"),
            "cubic": ("s", "Cubic damping over inertia"),
            "hardening": ("", "Cubic over linear restoring, in rad"),
            "cycles": ("", "Cycles fitted"),
            "residual": ("deg", "RMS of record less fit"),
            "ship_period": ("s", "Natural period of the ship"),
            "inertia": ("kg m^2", "Roll inertia of the ship, with added inertia"),
            "cubic_error": ("s", "± at 95 % confidence"),
        },
        tables={
            "damping": {
                "amplitude": AMPLITUDE,
                "ratio": ("", RATIO),
                "ratio_low": ("", "At least"),
                "ratio_high": ("", "At most"),
                "peak_ratio": ("", "By peaks"),
                "peak_ratio_low": ("", "At least"),
                "peak_ratio_high": ("", "At most"),
                "b44": ("N m s", "B44 of the ship"),
            },
            "decays": {"start": ("s", "Fitted from"), "end": ("s", "To"), "amplitude": ("deg", "First amplitude")},
        },
    ),
    hw.Product(
        name="forced-roll",
        values=COEFFICIENTS,
        tables={
            "damping": {
                "frequency": ("rad/s", "Frequency"),
                "moment": ("N m", "Applied moment"),
                "amplitude": AMPLITUDE,
                "phase": ("deg", "Lag"),
                "b44": ("N m s", TOTAL),
                "cycles": ("", "Steady cycles"),
                "b44_hat": ("", "B44, without dimension"),
            }
        },
    ),
    hw.Product(
        name="roll-coefficients",
        values=COEFFICIENTS,
        tables={
            "damping": {
                "amplitude": AMPLITUDE,
                "b44": ("N m s", TOTAL),
                "ratio": ("", RATIO),
            }
        },
    ),
    hw.Product(
        name="roll-ratios",
        values=COEFFICIENTS,
        tables={
            "damping": {
                "amplitude": AMPLITUDE,
                "b44": ("N m s", TOTAL),
                "ratio": ("", RATIO),
            }
        },
    ),
    hw.Product(
        name="bilge-keel",
        values={
            "length": ("m", "Keel length"),
            "breadth": ("m", "Keel breadth"),
            "area": ("m^2", "Area of the pair"),
            "b44": ("N m s", TOTAL),
            "bare_b44": ("N m s", "B44 without keels"),
            "ratio": ("", RATIO),
            "bare_ratio": ("", "Share of critical without keels"),
            **_SOURCES,
        },
        tables={
            "keels": {
                "length": ("m", "Keel length"),
                "breadth": ("m", "Keel breadth"),
                "area": ("m^2", "Area of the pair"),
            }
        },
    ),
    hw.Product(
        name="roll-response",
        values={
            "max_amplitude": ("deg", "Largest steady amplitude"),
            "period_at_max": ("s", "Wave period of that"),
            "largest_heel": ("deg", "Largest heel, starting from rest"),
            "capsizes": (None, "Capsizes in some wave"),
            "multivalued": (None, "Some wave has two steady rolls"),
            "natural_period": ("s", "Natural roll period"),
            "wave_slope_factor": ("", "Wave slope factor"),
        },
        tables={
            "response": {
                "period": ("s", "Wave period"),
                "height": ("m", "Wave height"),
                "amplitude": ("deg", "Steady amplitude"),
                "lower_amplitude": ("deg", "Or, smaller"),
                "largest_heel": ("deg", "Largest heel from rest"),
                "capsizes": (None, "Capsizes from rest"),
            }
        },
    ),
]
