; Calls by displacement, by number and by device table. A routine is entered with the caller's
; registers and with only its return address on the stack, as after a CALL. Nothing is kept below
; the stack pointer, so an interrupt can come at any time.

; inline: the rest of RCAL (carry clear) and of SCAL (carry set), with HL and AF pushed.
inline:   sbc  a,a             ; into the Z flag, which nothing below changes
          push de
          ld   hl,7
          add  hl,sp
          ld   d,(hl)
          dec  hl
          ld   e,(hl)
          ex   de,hl           ; HL = the return address
          dec  hl
          ld   e,(hl)
          jr   nz,look_up
          inc  hl
          ld   a,e
          rla
          sbc  a,a
          ld   d,a
          add  hl,de
          jr   enter

          if !SYS3
; kbd_entry: KBD, where NAS-DOS's editor and assembler call it in NAS-SYS 1.
          at   0088h
kbd_entry: jp  KBD
          endif

; SCALJ: call the routine whose number is in ARGC.
SCALJ:    push hl
          push af
          push de
          ld   de,(ARGC)
          if SYS3
          jr   look_up

; SCALI: call the routine whose number is in E.
SCALI:    push hl
          push af
          push de
          endif
look_up:
          if SYS3
          ex   (sp),hl         ; only to take as long as NAS-SYS 3, which sets the pace of games
          ex   (sp),hl
          endif
          ld   d,0
          ld   hl,(STABP)
          add  hl,de
          add  hl,de
          ld   a,(hl)
          inc  hl
          ld   h,(hl)
          ld   l,a
enter:    pop  de
          pop  af
          ex   (sp),hl
          ret

; IN: look once for a character from every device in the input table.
; Out: carry set and A = character, or carry clear.  Changes: A.
INPUT:    push hl
          ld   hl,INP

; ATE: call each driver in a table, until one returns carry. A passes from each to the next.
; In: HL = where the table's address is kept, and the caller's HL pushed.  Changes: AF.
ATE:      push de
          push bc
          ld   e,(hl)
          inc  hl
          ld   d,(hl)
          ex   de,hl
next_driver: push af
          ld   a,(hl)
          or   a
          jr   z,table_end
          if SYS3
          ld   e,a
          else
          ld   (ARGC),a
          endif
          pop  af
          inc  hl
          push hl
          or   a
          if SYS3
          call SCALI
          else
          call SCALJ
          endif
          pop  hl
          jr   nc,next_driver
          push af
table_end: pop af
          pop  bc
          pop  de
          pop  hl
          ret
