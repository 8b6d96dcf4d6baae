command: [solve, '{job}']
placeholders: square
includes: tcl
reader: opensees
