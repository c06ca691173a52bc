"""The built-in Assist sentences that set effects."""
