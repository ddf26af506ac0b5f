"""What every explorer and exercise shares: controls, figures, text and the widgets."""
