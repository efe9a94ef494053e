; Cold and warm starts.

; power_on: the cold start for a board whose reset jumps here, so that the monitor has not run.
power_on: ld   sp,COLD_STACK
          call STMON
          jr   cold_start

; A USR routine finds its two helpers through these words.
          at   0E00Bh
          defw USR_ARGUMENT,USR_RESULT

COLD_STACK equ 1160h
SMALLEST  equ  FIRST_LINE+FIRST_HEAP+HEADROOM+48 ; the least memory that leaves room for a command
FIRST_HEAP equ 50              ; bytes for strings, until a CLEAR says otherwise

; cold_start: the J command. Set up the workspace, find how much memory to use, and sign on.
cold_start: ld sp,COLD_STACK
          call set_up
          call crlf

; ask_size: take the address at which to stop, or ENTER for all the memory that there is.
ask_size: say  "Memory size"
          call ask
          jr   c,ask_size
          ld   iy,BUFFER
          call peek
          jr   z,size_all
          call line_number
          call need_end
          ld   hl,SMALLEST
          sbc  hl,de
          jr   nc,ask_size
          ex   de,hl
          dec  hl
          call is_ram
          jr   nz,ask_size
          jr   sign_on
size_all: ld   hl,COLD_STACK
size_next: inc hl
          call is_ram
          jr   z,size_next

; sign_on: finish a cold start.
; In: HL = the byte after the last to use.
sign_on:  call set_top
          ld   de,-(FIRST_LINE+16)
          add  hl,de
          say  "nascom 8K BASIC, as ROM BASIC 4.7\r"
          call print_unsigned
          say  " Bytes free\r"
          call erase_program
          jr   start_up

; is_ram: find whether BASIC can have the byte at HL, leaving it as it was.
; Out: Z if it can.  Changes: AF, B.
is_ram:   ld   a,high (ROM-1)
          cp   h
          ret  c
          ld   b,(hl)
          ld   a,b
          cpl
          ld   (hl),a
          cp   (hl)
          ld   (hl),b
          ret

; warm_start: the Z command. Keep the program and its variables, unless there is no workspace.
; One that ROM BASIC saved jumps to this address.
          at   0E0AEh
warm_start: ld a,(WORKSPACE)
          ld   hl,jumps
          cp   (hl)
          jp   nz,cold_start
          ld   sp,(HEAP_BASE)
          call take_registers
          call drop_disk_basic
start_up: call catch_nmi
          call reset_stack
          jp   ready
