; The command table. A row is a letter and an address; the last has 0 for its letter, and is taken
; for any other. A program may give its own, by Z or at CTABP.

command   macro letter,routine
          defb letter
          defw routine
          endm

          at   0755h
CTAB:     command 'A',ARITH
          command 'B',BREAK
          command 'C',COPY
          command 'D',DUMP
          command 'E',EXEC
          command 'G',GENERATE
          command 'I',ICOPY
          command 'K',KEY_OPTIONS
          command 'L',LOAD
          command 'M',MODIFY
          command 'N',FASC
          command 'O',OUTPUT
          command 'Q',QUERY
          command 'R',READ
          command 'S',STEP
          command 'T',TABULATE
          command 'W',WRITE
          command 'X',EXTERNAL
          command 'Z',SET_TABLE
          command '?',LIST
          command 0,error

; TERMINAL: a program that shows whatever is typed.
          at   0794h
TERMINAL: call CHIN
          rst  ROUT
          jr   TERMINAL

; SET_TABLE, the Z command: make HL the command table.
SET_TABLE: ld  (CTABP),hl
          ret

; LIST, the ? command: print the letters of the command table.
LIST:     ld   hl,(CTABP)
          ld   de,3
list_next: ld  a,(hl)
          add  hl,de
          or   a
          jp   z,CRLF
          rst  ROUT
          call SPACE
          jr   list_next
