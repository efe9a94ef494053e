; Command lines. The monitor passes all output through watch_output, so a command can be typed to
; any program that echoes, or be printed by one.

; watch_output: the U output routine. When A is the CR that ends a command, obey that. The CR is
; then kept from the screen and turned into a null, so that the monitor's INLIN goes on editing and
; its caller never sees the line.
; Out: A and carry, as the monitor wants them from a driver.
watch_output: cp CR
          jr   z,line_ended
pass_on:  or   a
          ret
line_ended: push hl
          ld   hl,(CURSOR)
          ld   a,l
          and  -STRIDE
          or   MARGIN
          ld   l,a
          ld   a,(CMDCHR)
          cp   (hl)
          pop  hl
          ld   a,CR
          jr   nz,pass_on
          push hl
          push de
          push bc

; A file may load over the caller's stack, so the command has the one at USER_TOP, unless the
; caller is on that already.
          ld   hl,0
          add  hl,sp
          ld   a,h
          cp   high (USER_TOP-1)
          jr   z,own_stack
          ld   sp,USER_TOP
own_stack: push hl
          call obey
          pop  hl
          ld   sp,hl
          pop  bc
          pop  de
          pop  hl
          ret

; obey: start a new line, and obey the one above. A command's routine is called with DE after its
; letter, and returns carry if it fails.
; Out: as watch_output.
obey:     ld   a,CR
          scal N_CRT
          ld   hl,(CURSOR)
          ld   de,-STRIDE
          add  hl,de
          ld   a,(CMDCHR)
          cp   (hl)
          jr   nz,no_letter    ; it was the top line, which has no line below it
          inc  hl
          ld   a,(hl)
          inc  hl
          ex   de,hl
          sub  'A'
          cp   'Z'-'A'+1
          jr   nc,no_letter
          ld   c,a
          ld   b,0
          ld   hl,(WCMTAB)
          add  hl,bc
          add  hl,bc
          call call_word
          jr   c,obey_failed
          say  "Ok.\r"
          jr   obeyed
obey_failed: scal N_ERRM
obeyed:   xor  a
          scf
          ret
no_letter: ld  a,CR
          ret

; call_word: go to the address that is kept at HL.  Changes: A.
call_word: ld  a,(hl)
          inc  hl
          ld   h,(hl)
          ld   l,a
          jp   (hl)

commands: defw refuse,do_basic,do_clean,do_directory,do_execute,do_format ; A to F
          defw refuse,refuse,refuse,refuse,refuse,do_load                ; G to L
          defw refuse,refuse,do_object,do_pen,refuse,do_read             ; M to R
          defw do_scratch,refuse,do_user_boot,do_verify,do_write         ; S to W
          defw refuse,refuse,do_zeap                                     ; X to Z

refuse:   scf
          ret

; take_drive: set WDRV from the character at DE. A space or a colon means drive 0.  Changes: AF.
take_drive: ld a,(de)
          cp   ':'
          jr   nz,drive_digit
          xor  a
drive_digit: and DRIVES-1
          ld   (WDRV),a
          ret

; take_file: read a drive and a name.
; In, Out: as take_name.
take_file: call take_drive

; take_name: copy to NAME what follows the line's next colon, up to another, the line's end or eight
; characters, and point WFILE at it.
; In: DE = text.  Out: DE = after the name; carry set if there is no colon.  Changes: AF, B, HL.
take_name: call line_char
          scf
          ret  z
          inc  de
          cp   ':'
          jr   nz,take_name
          ld   hl,NAME
          ld   (WFILE),hl
          ld   b,NAME_SIZE
name_char: call line_char
          jr   z,name_pad
          cp   ':'
          jr   z,name_pad
          inc  de
          jr   name_store
name_pad: ld   a,' '
name_store: ld (hl),a
          inc  hl
          djnz name_char
          ld   a,(de)
          xor  ':'
          ret  nz
          inc  de
          ret

; line_char: fetch the character at DE.  Out: A = it; Z if it ends a line.
line_char: ld  a,(de)
          or   a
          ret  z
          cp   CR
          ret

; take_numbers: read exactly A numbers from the text at DE.
; Out: HL, DE and BC = the first three; carry set if they are not there.  Changes: AF.
take_numbers: push af
          scal N_RLIN
          pop  bc
          ret  c
          ld   a,(ARGN)
          xor  b
          jr   nz,refuse
          scal N_ARGS
          ret

; confirm: ask before doing harm.
; Out: carry set unless the key is Y.  Changes: AF, DE.
confirm:  say  "Sure?\r"
          call take_key
          cp   'Y'
          ret  z
          scf
          ret

; take_key: wait for a key, and show it on a line of its own.
; Out: A = it.  Changes: F, DE.
take_key: push hl
          scal N_BLINK
          pop  hl
          push af
          rst  ROUT
          ld   a,CCR
          rst  ROUT
          pop  af
          ret
