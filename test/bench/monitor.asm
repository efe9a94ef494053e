; Print through the monitor, as the T command does: restarts, tables and a scroll for every line.

STMON     equ  0Dh
SCAL      equ  18h
ROUT      equ  30h
TBCD3     equ  66h
B2HEX     equ  68h
CRLF      equ  6Ah
count     equ  2000h

          org  1000h
          ld   sp,8000h
          call STMON
line:     ld   hl,(count)
          inc  hl
          ld   (count),hl
          rst  SCAL
          defb TBCD3
          ld   b,12
byte:     ld   a,l
          add  a,b
          rst  SCAL
          defb B2HEX
          ld   a,' '
          rst  ROUT
          djnz byte
          rst  SCAL
          defb CRLF
          jr   line
