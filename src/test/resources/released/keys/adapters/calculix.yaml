command: [solve, '{job}']
placeholders: dollar
includes: calculix
reader: calculix
