"""GROOVE's grammars: `.gps` folders of GXL graphs, control programs and properties."""
