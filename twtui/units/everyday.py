"""What pint makes of the units in everyday use, as the scale and offset to SI.

Importing pint takes an eighth of a short command's time, so it is asked only about other units.
A test holds each of these to pint's own figures, to the last digit.
"""

CONVERSIONS = {
    ("bar", "pascal"): (100000.0, 0.0),
    ("centipoise", "pascal * second"): (0.001, 0.0),
    ("degree_Celsius", "kelvin"): (1.0, 273.15),
    ("degree_Fahrenheit", "kelvin"): (0.55555555555556, 255.37222222222),
    ("degree_Rankine", "kelvin"): (0.55555555555556, 0.0),
    ("foot / second", "meter / second"): (0.3048, 0.0),
    ("force_kilogram / centimeter ** 2", "pascal"): (98066.5, 0.0),
    ("force_pound * inch", "newton * meter"): (0.11298482902762, 0.0),
    ("gallon / minute", "meter ** 3 / second"): (6.30901964e-05, 0.0),
    ("gigapascal", "pascal"): (1000000000.0, 0.0),
    ("inch", "meter"): (0.0254, 0.0),
    ("kilogram / hour", "kilogram / second"): (0.00027777777777778, 0.0),
    ("kilonewton * meter", "newton * meter"): (1000.0, 0.0),
    ("kilopascal", "pascal"): (1000.0, 0.0),
    ("kilopsi", "pascal"): (6894757.2931684, 0.0),
    ("megapascal", "pascal"): (1000000.0, 0.0),
    ("megapsi", "pascal"): (6894757293.1684, 0.0),
    ("meter ** 3 / hour", "meter ** 3 / second"): (0.00027777777777778, 0.0),
    ("metric_ton / hour", "kilogram / second"): (0.27777777777778, 0.0),
    ("millimeter", "meter"): (0.001, 0.0),
    ("pound", "kilogram"): (0.45359237, 0.0),
    ("pound / foot ** 3", "kilogram / meter ** 3"): (16.01846337396, 0.0),
    ("pound / hour", "kilogram / second"): (0.00012599788055556, 0.0),
    ("psi", "pascal"): (6894.7572931684, 0.0),
}
