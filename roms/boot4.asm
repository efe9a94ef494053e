; boot4: the NASCOM 4's special boot ROM. After a cold reset it shows the menu on the SD card and
; obeys the chosen profile; after a warm one it restarts what was booted. It follows the NASCOM 4
; Handbook, and uses NAS-SYS for the keyboard and the screen. As the original does, it leaves IX,
; IY and the other set of registers alone.

SYS3      equ  1
          include "sys/names.asm"

SD_DATA   equ  10h
SD_STATUS equ  11h             ; written, the command
SD_LBA0   equ  12h
SD_LBA1   equ  13h
SD_LBA2   equ  14h
REMAP     equ  18h
PROTECT   equ  19h
PORPAGE   equ  1Bh
REASON    equ  1Ch
SERCON    equ  1Dh
SHOW_NASCOM equ 0EFh

SD_IDLE   equ  80h
SD_BYTE   equ  0E0h            ; one is ready to be read
COLD      equ  80h             ; in REASON
NEVER_BOOTED equ 40h
SBROM_ON  equ  04h             ; in REMAP
AS_NASCOM2 equ 19h             ; the monitor, the video RAM and the workspace
FAST_SERIAL equ 07h

FIRST_PROFILE equ 8
PROFILE   equ  0800h           ; on the screen, where it harms nothing
IMAGE     equ  PROFILE         ; the block that I has named, over text that has been obeyed

TO_PROFILE equ 0               ; where read_blocks goes on
TO_MONITOR equ 1

N_MRET    equ  5Bh
RIN       equ  08h
STMON     equ  0Dh
ROUT      equ  30h

          org  1000h
          jp   reset
          jp   checksum
          jp   load

reset:    in   a,(REASON)
          rla
          jr   c,cold
          rla
          ld   hl,0
          ld   a,AS_NASCOM2
          jr   c,leave
          in   a,(PORPAGE)
          ld   h,a
          in   a,(REMAP)
          and  0FFh-SBROM_ON
leave:    out  (REMAP),a       ; this ROM stays for one more byte
          jp   (hl)

cold:     ld   a,COLD
          out  (REASON),a
          out  (SHOW_NASCOM),a
          ld   a,AS_NASCOM2|SBROM_ON
          out  (REMAP),a
          ld   a,FAST_SERIAL
          out  (SERCON),a
          xor  a
          out  (PROTECT),a
          out  (PORPAGE),a
          out  (SD_LBA2),a
          ld   sp,USER_TOP
          call STMON
          jr   menu

; menu: a profile that only changes the font comes back to this address.
          at   104Fh
menu:     ld   sp,USER_TOP
          ld   a,CS
          rst  ROUT
          ld   hl,title
          ld   de,TOP_LINE
          ld   bc,title_end-title
          ldir
          ld   de,0
          ld   c,0FFh          ; a mask, which becomes 0 at the null that ends the text
menu_block: call start_read
menu_byte: in  a,(SD_STATUS)
          cp   SD_IDLE
          jr   z,menu_more
          cp   SD_BYTE
          jr   nz,menu_byte
          in   a,(SD_DATA)
          and  c
          jr   nz,menu_show
          ld   c,a
menu_show: call nz,ROUT
          jr   menu_byte
menu_more: inc e
          ld   a,e
          sub  FIRST_PROFILE
          and  c
          jr   nz,menu_block

choose:   rst  RIN
          sub  'A'
          cp   26
          jr   nc,choose
          add  a,FIRST_PROFILE
          ld   e,a
          ld   hl,PROFILE
          ld   b,1
          ld   sp,PROFILE-1
          jr   load_more

; next: each command is a letter and a number, and for all but I an = and a second number. DE
; goes along the profile. That may load anywhere, so there is no stack, and SP is a spare register.
next:     inc  de
          ld   a,(de)
          ld   c,a
          ld   b,1             ; numbers to read
          cp   'I'
          jr   z,number
          inc  b
number:   ld   sp,hl           ; the one before
          ld   hl,0
digit:    inc  de
          ld   a,(de)
          sub  '0'
          cp   10
          jr   c,shift_in
          sub  'A'-'0'
          cp   6
          jr   nc,number_end
          add  a,10
shift_in: add  hl,hl
          add  hl,hl
          add  hl,hl
          add  hl,hl
          or   l
          ld   l,a
          jr   digit
number_end: djnz number

          ld   a,c
          cp   'I'
          jr   z,do_image
          ld   b,h
          ld   c,l
          ld   hl,0
          add  hl,sp           ; HL = the first number, BC = the second
          cp   'L'
          jr   z,do_load
          cp   'P'
          jr   z,do_port
          cp   'W'
          jr   z,do_word
          ld   sp,USER_TOP
          cp   'G'
          jr   z,do_go
stop:     halt
          jr   stop

do_image: ld   (IMAGE),hl
          jr   next

do_port:  ld   a,c
          ld   b,h
          ld   c,l
          out  (c),a
          jr   next

do_word:  ld   (hl),b
          inc  hl
          ld   (hl),c
          jr   next

do_go:    ld   a,NEVER_BOOTED
          out  (REASON),a
          ld   a,h
          out  (PORPAGE),a
          ld   a,c
          jp   leave

do_load:  ld   b,c
          ex   de,hl
          ld   sp,hl           ; the place in the profile
          ex   de,hl
          ld   de,(IMAGE)
load_more: ld  c,TO_PROFILE

; read_blocks: read B blocks, from block DE, to HL, and go where C says.
read_blocks: in a,(SD_STATUS)
          cp   SD_IDLE
          jr   nz,read_blocks
          ld   a,d
          out  (SD_LBA1),a
          ld   a,e
          out  (SD_LBA0),a
          xor  a
          out  (SD_STATUS),a
read_byte: in  a,(SD_STATUS)
          cp   SD_IDLE
          jr   z,block_done
          cp   SD_BYTE
          jr   nz,read_byte
          in   a,(SD_DATA)
          ld   (hl),a
          inc  hl
          jr   read_byte
block_done: inc de
          djnz read_blocks
          dec  c
          jr   z,finished
          ld   hl,0
          add  hl,sp
          ex   de,hl
          jp   next

; start_read: ask for block DE. With no card it waits for ever, or for a warm reset.
; Changes: AF.
start_read: in a,(SD_STATUS)
          cp   SD_IDLE
          jr   nz,start_read
          ld   a,d
          out  (SD_LBA1),a
          ld   a,e
          out  (SD_LBA0),a
          xor  a
          out  (SD_STATUS),a
          ret

; These two are for the E command, and end in NAS-SYS.
; E1003 FROM TO prints the sum of those bytes.
checksum: scal N_ARGS
          ld   hl,0
sum_byte: ld   a,e
          cp   c
          jr   nz,add_byte
          ld   a,d
          cp   b
          jr   z,summed
add_byte: ld   a,(de)
          inc  de
          add  a,l
          ld   l,a
          jr   nc,sum_byte
          inc  h
          jr   sum_byte
summed:   scal N_TBCD3
          scal N_CRLF
finished: scal N_MRET

; E1006 BLOCK ADDRESS COUNT loads blocks from the card.
load:     ld   de,(ARG2)
          ld   hl,(ARG3)
          ld   a,(ARG4)
          ld   b,a
          ld   c,TO_MONITOR
          jr   read_blocks

title:    defb "NASCOM 4   boot4   Warm reset starts NAS-SYS"
title_end:
          at   1400h
