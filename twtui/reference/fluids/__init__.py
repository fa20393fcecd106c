"""The properties of fluids, from their own curves or from CoolProp."""
