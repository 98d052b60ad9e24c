"""The live loads of NBR 6120: what each deck is for, and which decks are roofs."""
