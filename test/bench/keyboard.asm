; Scan a NASCOM keyboard without a pause: a port access every 30 T-states or so.

KEYBOARD  equ  0
CLOCK     equ  1               ; moves the counter on to the next drive line
RESET     equ  2
LINES     equ  8
keys      equ  2000h

          org  1000h
          ld   sp,8000h
scan:     ld   a,RESET
          call pulse
          ld   hl,keys
          ld   b,LINES
line:     in   a,(KEYBOARD)
          cpl
          ld   (hl),a
          inc  hl
          ld   a,CLOCK
          call pulse
          djnz line
          jr   scan

; pulse: raise the port bits in A, and drop them again.
pulse:    out  (KEYBOARD),a
          xor  a
          out  (KEYBOARD),a
          ret
