; Keys: from a command file or from the keyboard, with repeat and break.

KEYS      equ  0               ; the port: one row of the keyboard, 0 for a key that is down
KEY_RESET equ  02h
ROWS      equ  8
BREAK_KEYS equ 38h             ; CTRL, SHIFT and @, all on drive line 0
GRAPH_KEY equ  40h
GRAPH_ROW equ  KMAP+5

; poly_blink (7Bh): the next character of the command file, or else wait for a key.
; Out: A = character.  Changes: F, HL.
poly_blink: push bc
          push de
          call command_char
          pop  de
          jr   nz,blink_done
blink_again: ld hl,(CURSOR)
          ld   a,(hl)
          ld   (UNDER_CURSOR),a
          ld   c,a
          ld   a,(CURSOR_SHAPE)
          ld   (hl),a
          call await_key
          ld   (hl),c
          call nc,await_key
          jr   nc,blink_again
          push hl
          ld   hl,UNDER_CURSOR
          ld   (hl),0
          pop  hl
blink_done: pop bc
          ret

; await_key: look for a character for as long as the cursor stays on, or off.
; Out: carry set and A = character, or carry clear.  Changes: B.
await_key: ld  a,(BLINK_SCANS)
          ld   b,a
await_poll: scal N_IN
          ret  c
          djnz await_poll
          ret

; command_char: Z if no command file is on, or it has just ended. Else A = its next character.
; Nulls, which fill its last sector, are passed over.  Changes: BC, DE, HL.
command_char: ld a,(CMD_ON)
          or   a
          ret  z
          ld   a,(CMD_OFFSET)
          or   a
          jr   nz,take_char
          ld   hl,CMD_LEFT
          or   (hl)
          ld   (CMD_ON),a
          ret  z
          dec  (hl)
          ld   a,(CMD_DRIVE)
          ld   c,a
          ld   b,1
          ld   de,(CMD_SECTOR)
          ld   hl,CMD_BUFFER
          scal N_READ
          scal N_CHECK
          inc  de
          ld   (CMD_SECTOR),de
take_char: ld  hl,CMD_OFFSET
          inc  (hl)
          ld   h,high CMD_BUFFER
          ld   l,a
          ld   a,(hl)
          or   a
          jr   z,command_char
          ret

; abort_commands (8Ch): end the command file, if one is on, and say so.  Changes: AF, HL.
abort_commands: ld hl,CMD_ON
          ld   a,(hl)
          or   a
          ret  z
          ld   (hl),0
          rst  PRS
          defb "(Cmdf abort)",CR,0
          ret

; check_break (8Bh): go to ON_BREAK if CTRL, SHIFT and @ are all down.  Changes: AF.
check_break: ld a,KEY_RESET
          call FFLP
          in   a,(KEYS)
          and  BREAK_KEYS
          ret  nz
take_break: ld hl,UNDER_CURSOR
          or   (hl)
          jr   z,no_cursor
          ld   (hl),0
          ld   hl,(CURSOR)
          ld   (hl),a
no_cursor: ld  hl,(ON_BREAK)
          jp   (hl)

; poly_rkbd (7Dh): NAS-SYS's KBD, with break and repeat. When a key has been held for long enough,
; it is struck from KMAP so that the next scan finds it afresh.
; Out: carry set and A = character, or carry clear and A = 0.  Changes: F, BC, DE, HL.
poly_rkbd: call scan_keys
          jr   c,new_key
          ld   a,(KMAP)
          cpl
          and  BREAK_KEYS
          jr   z,take_break
          ld   hl,(REPEAT_IN)
          dec  hl
          ld   (REPEAT_IN),hl
          ld   a,h
          or   l
          jr   z,press_again
          xor  a
          ret

new_key:  ld   c,a
          ld   a,(KMAP)
          cpl
          and  BREAK_KEYS
          jr   z,take_break
          ld   a,c
          scf
          ld   hl,(FIRST_REPEAT)
          jr   repeat_after

press_again: ld a,(GRAPH_ROW)  ; the modifiers stay in the map
          and  GRAPH_KEY
          ld   c,a
          ld   hl,KMAP
          ld   b,ROWS-1
forget_row: inc hl
          ld   (hl),0
          djnz forget_row
          inc  hl
          ld   a,(hl)
          and  BREAK_KEYS
          ld   (hl),a
          ld   a,c
          ld   (GRAPH_ROW),a
          call scan_keys
          ld   hl,(NEXT_REPEAT)
repeat_after: ld (REPEAT_IN),hl
          ret

; scan_keys: not by number, as a program may make KBD repeat by pointing it at poly_rkbd.
scan_keys: ld  hl,(SYS_KBD)
          jp   (hl)
