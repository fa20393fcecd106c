"""Writing documents. Everything here renders a finished order and calculates no verdict."""
