; The keyboard scan. Games take their speed from it, so the path with no key keeps NAS-SYS's time.

ROWS      equ  8
ROW_BITS  equ  7Fh             ; bit 7 is a spare input, not a key

; KBD: scan the keyboard, and report one key that has gone down since the last scan.
; Drive line 0 is read first for its modifiers, and again last for its other keys.
; Out: carry set and A = character, or carry clear.  Changes: AF, BC, DE, HL.
KBD:      ld   hl,KMAP
          ld   b,ROWS          ; counts down through the row numbers of KTAB
          ld   a,KEY_RESET
          call FFLP
          in   a,(KEYS)
          cpl
          ld   (hl),a
scan_row: inc  hl
          ld   a,KEY_CLOCK
          call FFLP
          in   a,(KEYS)
          cpl
          xor  (hl)
          if SYS3
          and  ROW_BITS
          endif
          ld   d,a
          jr   nz,row_changed
row_done: djnz scan_row
          xor  a
          ret

row_changed: xor a
          rst  RDEL            ; let the contacts settle, and look again
          in   a,(KEYS)
          cpl
          xor  (hl)
          and  ROW_BITS
          jr   z,row_done
          ld   c,-1
          ld   d,80h
next_column: inc c             ; take the lowest change; the rest wait for later scans
          rlc  d
          rrca
          jr   nc,next_column
          ld   a,(hl)
          xor  d
          ld   (hl),a
          and  d
          jr   z,row_done      ; the key came up
          jp   key_code
