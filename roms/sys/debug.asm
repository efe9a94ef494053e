; Running a program: E, S, the breakpoint and the register display.
;
; A program always starts with the single-step circuit armed. For S, the NMI that follows its
; first instruction stops it. For E, that NMI only plants the breakpoint and lets it run on, which
; is how a program can continue from the very address of the breakpoint.

BREAK_OP  equ  0E7h            ; RST BRKPT

; BREAK, the B command: make HL the breakpoint.
BREAK:    ld   (BRKADR),hl
          ret

; note_break: remember the byte at the breakpoint.
; Changes: A, HL.
note_break: ld hl,(BRKADR)
          ld   a,(hl)
          ld   (BRKVAL),a
          ret

; unplant: put that byte back. From plant, put A there. Address 0 means no breakpoint, and must
; not be written: on some boards the monitor runs from RAM.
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
launch:   ld   sp,RBC
          pop  bc
          pop  de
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

; run_on: the NMI that E caused, with AF pushed.
run_on:   push hl
          xor  a
          ld   (CONFLG),a
          call note_break
          ld   a,BREAK_OP
          call plant
          pop  hl
          pop  af
          retn

; TRAP: where the NMI and RST BRKPT lead.
TRAP:     push af
          ld   a,(PORT0)
          out  (LATCH),a       ; disarm the single-step circuit
          ld   a,(CONFLG)
          or   a
          jr   nz,run_on
          push hl
          push de
          push bc              ; the stack now holds RBC to RPC, in order
          ld   hl,RBC
          ld   b,(RSP-RBC)/2
save_pair: pop de
          ld   (hl),e
          inc  hl
          ld   (hl),d
          inc  hl
          djnz save_pair
          ld   (RSP),sp
          ld   sp,RBC
          call unplant
          call PREGS
          jp   prompt

; PREGS, NAS-SYS 3's P command: show the program's registers. The monitor never uses I, IX or IY,
; so those are still the program's own.
PREGS:    ld   a,CCR
          rst  ROUT
          ld   hl,RSP+1
          ld   b,6
show_pair: ld  d,(hl)
          dec  hl
          ld   e,(hl)
          dec  hl
          push hl
          ex   de,hl
          if SYS3
          inc  hl              ; each is followed by the word that it points to
          ld   d,(hl)
          dec  hl
          ld   e,(hl)
          scal N_TX1
          scal N_SP2
          else
          scal N_TBCD3
          endif
          pop  hl
          djnz show_pair
          ld   a,i
          scal N_B2HEX
          scal N_SPACE
          push ix
          pop  hl
          push iy
          pop  de
          scal N_TX1
          ld   hl,flag_names
          ld   a,(RAF)
          ld   e,a
          ld   b,8
show_flag: ld  a,(hl)
          inc  hl
          sla  e
          call c,ROUT
          djnz show_flag
          if SYS3
          scal N_CRLF
          else
          ld   a,CCR           ; with every flag set, the line is full
          rst  ROUT
          if $ != 0600h        ; Drive pops the wrong word, and returns by way of 0600h
          .error NAS-SYS 1 must have a RET at 0600h
          endif
          endif
          ret

flag_names: defb "SZ",0,"H",0,"PNC"
