"""The subdivision index of SOLAS II-1/6 to 7-3."""
