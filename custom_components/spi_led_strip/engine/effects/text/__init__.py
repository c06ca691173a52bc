"""The bitmap fonts, and the layout of text on a panel."""
