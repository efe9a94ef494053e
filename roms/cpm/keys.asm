; The keyboard. The cursor's blink and the repeats are counted in scans, so one that finds no key
; keeps within 2% of the original's 1315 T-states.

KEY_CLOCK equ  01h             ; written to KEYS
KEY_RESET equ  02h
LINES     equ  8
SENSES    equ  7

; Bit numbers in KEY_MAP: on line 0, and on GRAPH_LINE.
CTRL_KEY  equ  3
SHIFT_KEY equ  4
AT_KEY    equ  5
MODIFIERS equ  38h
GRAPH_KEY equ  6
GRAPH_LINE equ KEY_MAP+5

; repeat_keys: as scan_keys, but a key that stays down comes again.
repeat_keys: call scan_keys
          jr   c,new_key
          ld   hl,(REPEAT_IN)
          dec  hl
          ld   (REPEAT_IN),hl
          ld   a,h
          or   l
          ret  nz
          call forget_keys
          call scan_keys
          ret  nc
          ld   hl,(NEXT_REPEAT)
          jr   set_repeat
new_key:  ld   hl,(FIRST_REPEAT)
set_repeat: ld (REPEAT_IN),hl
          ret

; forget_keys: make those that are down seem new, but for the modifiers.
forget_keys: ld a,(GRAPH_LINE)
          ld   hl,KEY_MAP+1
          ld   b,LINES-1
forget_line: ld (hl),0
          inc  hl
          djnz forget_line
          and  1 shl GRAPH_KEY
          ld   (GRAPH_LINE),a
          ld   a,(hl)
          and  MODIFIERS
          ld   (hl),a
          ret

; scan_keys: report one key that has gone down since the last scan.
; Line 0 is read first for its modifiers, and again last for its other keys.
; Out: carry set and A = character, or carry clear.
scan_keys: ld  hl,KEY_MAP
          ld   c,KEY_RESET
          call next_line
          ld   (hl),a
          ld   bc,LINES*256+KEY_CLOCK
scan_line: inc hl
          call next_line
          xor  (hl)
          jr   nz,line_changed
line_done: djnz scan_line
          xor  a
          ret

line_changed: call debounce
          call read_line
          xor  (hl)
          jr   z,line_done
          ld   de,80FFh
next_sense: inc e              ; take the lowest change; the rest wait for later scans
          rlc  d
          rrca
          jr   nc,next_sense
          ld   a,(hl)
          xor  d
          ld   (hl),a
          and  d
          jr   z,line_done     ; the key came up

; key_code: make a character of the key on sense line E of the line at HL.
key_code: ld   a,l
          sub  low KEY_MAP
          and  LINES-1
          ld   b,a
          add  a,a
          add  a,a
          add  a,a
          sub  b               ; times SENSES
          add  a,e
          ld   e,a
          ld   d,0
          ld   a,(KEY_MAP)
          ld   b,a
          ld   hl,plain_keys
          bit  SHIFT_KEY,b
          jr   z,look_up
          ld   hl,shifted_keys
look_up:  add  hl,de
          ld   a,(hl)
          or   a
          ret  z
          ld   c,a
          bit  CTRL_KEY,b
          jr   nz,with_control
          cp   '@'             ; which is CTRL for any key but itself
          jr   z,with_graph
          bit  AT_KEY,b
          jr   nz,with_control
          sub  'A'
          cp   26
          jr   nc,with_graph
          ld   a,(SMALL_LETTERS)
          bit  SHIFT_KEY,b
          jr   z,choose_case
          cpl
choose_case: rrca
          jr   nc,with_graph
          set  5,c
          jr   with_graph

with_control: cp CR
          jr   z,swap_case
          xor  40h
          ld   c,a
with_graph: ld a,(GRAPH_LINE)
          and  1 shl GRAPH_KEY
          add  a,a
          or   c
          scf
          ret

swap_case: ld  hl,SMALL_LETTERS
          ld   a,(hl)
          xor  1
          ld   (hl),a
          ret

; next_line: pulse the bit in C, and read the line that this selects.
; Out: A = its keys that are down.  Changes: AF.
next_line: ld  a,(PORT0)
          xor  c
          out  (KEYS),a
          xor  c
          out  (KEYS),a
          nop                  ; let the lines settle
          nop
read_line: in  a,(KEYS)
          cpl
          and  7Fh             ; bit 7 is the serial printer's handshake
          ret

; debounce: wait 3.7 ms at 4 MHz.  Changes: AF, DE.
debounce: ld   de,570
bouncing: dec  de
          ld   a,d
          or   e
          jr   nz,bouncing
          ret

; By drive line and sense line. A 0 is a key that gives nothing of its own.
plain_keys: defb 08h,CR,"-",0,0,0,19h
          defb "HB5FXT",1Eh
          defb "JN6DZY",1Ch
          defb "KM7ESU",1Fh
          defb "L,8WAI",1Dh
          defb ";.93QO",0
          defb ":/021P["
          defb "GV4C R]"
shifted_keys: defb FF,ESC,"=",0,0,"@",LF
          defb "HB%FXT",14h
          defb "JN&DZY",16h
          defb "KM'ESU",15h
          defb "L<(WAI",17h
          defb "+>)#QO",0
          defb "*?^",22h,"!P",5Ch
          defb "GV$C R_"
