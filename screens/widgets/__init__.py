"""The parts that screens are made of. Each shows text as text, never as markup."""
