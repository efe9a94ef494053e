; The keyboard. Like T4, this knows the NASCOM 1's keys, and ignores those that the NASCOM 2 adds.

ROWS      equ  8
ROW_BITS  equ  3Fh
SHIFT_KEY equ  10h             ; in KMAP
AT_KEY    equ  20h
SPACE_ROW equ  KMAP+7
SPACE_BIT equ  4
K_CASE    equ  01h             ; in KOPT
K_SHOW    equ  1               ; and the numbers of its other two bits
K_GRAPH   equ  2
SCAN_PAD  equ  52              ; brings a scan that finds no key to T4's 2391 T-states

; KBD: scan the keyboard, and report one key that has gone down since the last scan.
; Out: carry set and A = character, or carry clear and A = 0.
          at   0069h
KBD:      push bc
          push de
          push hl
          ld   b,SCAN_PAD
scan_pad: djnz scan_pad
          nop
          call scan
          pop  hl
          pop  de
          pop  bc
          ret  c
          ret  z
          call B2HEX           ; done here, where the monitor's small stack has room
          call SPACE
          xor  a
          ret

; pulse: the body of FLPFLP.
pulse:    push hl
          ld   hl,PORT0
          xor  (hl)
          out  (LATCH),a
          ld   a,(hl)
          out  (LATCH),a
          pop  hl
          ret

; ROM BASIC reads this byte before it calls READ. With 00 it takes the monitor for T4.
          at   008Dh
version:  defb 0

; scan: KBD, but changing BC, DE and HL. Drive line 0 is read first for its modifiers, and again
; last for its other keys.
; Out: as KBD, or NZ and carry clear if A is a code for K_SHOW to show.
scan:     ld   hl,KMAP
          ld   b,ROWS          ; counts down through the row numbers of KTAB
          ld   a,KEY_RESET
          call pulse
          in   a,(KEYS)
          cpl
          ld   (hl),a
scan_row: inc  hl
          ld   a,KEY_CLOCK
          call pulse
          call changes
          jr   nz,row_changed
row_done: djnz scan_row
no_key:   xor  a
          ret

row_changed: call KDEL         ; let the contacts settle, and look again
          call changes
          jr   z,row_done
          ld   e,a
          neg
          and  e               ; take the lowest change; the rest wait for later scans
          ld   d,a
          xor  (hl)
          ld   (hl),a
          and  d
          jr   z,row_done      ; the key came up
          ld   a,(KMAP)
          and  SHIFT_KEY
          or   b
          add  a,a
          add  a,a
          add  a,a
          dec  a
next_column: inc a             ; this makes A the key, as KTAB gives it
          rrc  d
          jr   nc,next_column
find_key: ld   hl,(KTABP)
          ld   bc,(KTABL)
          cpir
          jr   z,key_found
          xor  80h             ; failing that, the same key without SHIFT
          jp   p,find_key
          jr   no_key

key_found: ld  a,(KTABL)
          scf
          sbc  a,c
          ld   c,a             ; its code, to which the modifiers and the options now apply
          ld   de,(KOPT)
          ld   hl,KMAP
          sub  'A'
          cp   26
          jr   nc,control_key
          ld   a,(hl)
          and  SHIFT_KEY
          add  a,-SHIFT_KEY
          adc  a,e             ; bit 0 is now SHIFT, reversed by K_CASE
          and  K_CASE
          jr   z,control_key
          set  5,c
control_key: ld a,c
          cp   '@'             ; the @ key flips bit 6 of any code but its own
          jr   z,graph_option
          ld   a,(hl)
          and  AT_KEY
          add  a,a
          xor  c
graph_option: bit K_GRAPH,e
          jr   z,show_option
          xor  80h
show_option: bit K_SHOW,e      ; with the space bar down, show the code and give no key
          scf
          ret  z
          ld   hl,SPACE_ROW
          bit  SPACE_BIT,(hl)
          ret  z
          cp   ' '
          scf
          ret  z
          call normal_crt
          or   a
          ret

; changes: compare the row being driven with its byte of KMAP, at HL.
; Out: A = the keys that differ; Z if none do.
changes:  in   a,(KEYS)
          cpl
          xor  (hl)
          and  ROW_BITS
          ret

; ZEAP 1.1 takes the usual command table from here, after using its own.
          at   0130h
usual_table: defw CTAB
