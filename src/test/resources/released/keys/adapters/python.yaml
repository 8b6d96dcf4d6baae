command: [solve, '{job}']
placeholders: dollar
includes: python
reader: table
