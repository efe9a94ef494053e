; Starting and stopping a program: reset, B, E, S and the register display.
;
; A program always starts with the single-step circuit armed. For S, the NMI that follows its
; first instruction stops it. For E, that NMI only plants the breakpoint and lets it run on, which
; is how a program can continue from the very address of the breakpoint.

; TRAP: where the NMI and RST BRKPT lead.
          at   0305h
TRAP:     push af
          push hl
          ld   a,(PORT0)
          out  (LATCH),a       ; disarm the single-step circuit
          ld   hl,CONFLG
          ld   a,(hl)
          ld   (hl),0
          or   a
          jr   z,stop
          call note_break
          ld   a,BREAK_OP
          call plant
          pop  hl
          pop  af
          retn

stop:     ld   (RBC),bc
          ld   (RBC+2),de
          ld   hl,RHL
          ld   b,3             ; HL, AF and PC are on the stack
save_pair: pop de
          ld   (hl),e
          inc  hl
          ld   (hl),d
          inc  hl
          djnz save_pair
          ld   (RSP),sp
          ld   sp,STACK
          call show_registers
          jr   STRT0

; BREAK, the B command: make HL the breakpoint. From note_break, only remember the byte there.
; Changes: A, HL.
BREAK:    ld   (BRKADR),hl
note_break: ld hl,(BRKADR)
          ld   a,(hl)
          ld   (BRKVAL),a
          ret

; STRT0: take the breakpoint out, and go to the prompt on the monitor's stack.
          at   0359h
STRT0:    ld   sp,STACK
          call unplant
          call fresh_line
          jp   PARSE

; unplant: put back the byte at the breakpoint. From plant, put A there. Address 0 means no
; breakpoint, and must not be written: on the NASCOM 4 the monitor runs from RAM.
; Changes: AF, HL.
unplant:  ld   a,(BRKVAL)
plant:    ld   hl,(BRKADR)
          inc  h
          dec  h
          ret  z
          ld   (hl),a
          ret

; EXEC, the E command, and STEP, the S command: start at HL, or with no value typed at RPC.
EXEC:     ld   a,-1
          ld   (CONFLG),a
STEP:     ld   a,(ARGN)
          or   a
          jr   z,launch
          ld   (RPC),hl
launch:   ld   bc,(RBC)
          ld   de,(RBC+2)
          ld   sp,(RSP)
          ld   hl,(RPC)
          push hl
          ld   hl,(RAF)
          push hl
          ld   hl,(RHL)
          ld   a,STEP_ARM
          out  (LATCH),a       ; the NMI comes in the fourth opcode fetch from here:
          pop  af              ; one,
          retn                 ; two and three

; show_registers: the monitor never uses I, IX or IY, so those are still the program's own.
show_registers: call fresh_line
          ld   hl,RSP+1
          ld   b,6
show_pair: ld  a,(hl)
          dec  hl
          call B2HEX
          ld   a,(hl)
          dec  hl
          call byte_space
          djnz show_pair
          ld   a,i
          call byte_space
          push ix
          pop  hl
          push iy
          pop  de
          call two_words
          ld   hl,flag_names
          ld   a,(RAF)
          ld   e,a
show_flag: ld  a,(hl)
          inc  hl
          sla  e
          call c,ROUT
          inc  e
          dec  e
          jr   nz,show_flag
          ret

flag_names: defb "SZ",0,"H",0,"PNC"

; What reset puts in the workspace from RSP on.
defaults: defw USER_TOP,KTAB_SIZE
          defb 0,0
          defw KTAB,CTAB
          defb JP_OP
          defw TRAP
          defb JP_OP
          defw CRT
          defb JP_OP
          defw TIN
DEFAULTS_SIZE equ $-defaults
