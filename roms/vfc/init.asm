; crtc: give the 6845's register A a value, and go on to the next.
crtc      macro value
          out  (CRTC_SELECT),a
          ld   b,value
          out  (c),b
          inc  a
          endm

; initialise: the workspace and the 6845. The screen keeps what it has. Not every caller sets DE,
; so nothing here depends on where the ROM is.
initialise: push hl
          push bc
          push ix
          pop  hl
          and  0Fh
          xor  WINDOW
          ld   (hl),a
          xor  a
          ld   b,WORKSPACE-1
zero:     inc  hl
          ld   (hl),a
          djnz zero

; 80 by 25 characters of 10 rows at 50 Hz, and a blinking underline that is parked off the screen.
          ld   c,CRTC_DATA
          irp  value,114,COLUMNS,90,7,29,11,ROWS,27,0,9,48h,9,high VIDEO,0,0Fh,0FFh
          crtc value
          endm
          pop  bc
          pop  hl
          ret
