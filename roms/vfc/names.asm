; The card's ports, the workspace, and the macros that make the code run at any base.

          include "common/at.asm"

; goto and far: JP and CALL within the ROM. Both change the carry flag.
goto      macro label
          ld   iy,label
          add  iy,de
          jp   (iy)
          endm

far       macro label
          ld   iy,$+16
          add  iy,de
          push iy
          goto label
          endm

; enter: save the caller's registers, and call a routine that returns to `leave`.
enter     macro label
          push hl
          push bc
          push iy
          ld   hl,leave
          add  hl,de
          push hl
          goto label
          endm

FDC_STATUS equ 0E0h            ; written, the command
FDC_SECTOR equ 0E2h
FDC_DATA  equ  0E3h
FDC_DRIVE equ  0E4h            ; read: DRQ in bit 7, not ready in bit 1, INTRQ in bit 0
KEYBOARD  equ  0E6h            ; the key that is down, else FF; on a NASCOM 4, always 00
BELL      equ  0E8h
CRTC_SELECT equ 0EAh
CRTC_DATA equ  0EBh
MAP       equ  0ECh

VIDEO_ON  equ  01h             ; in MAP
WINDOW    equ  03h             ; the two bits that a BIOS flips to page the card in and out
INVERSE   equ  2               ; a bit number

VIDEO     equ  0800h           ; from the base; also where the 6845 starts the picture
COLUMNS   equ  80
ROWS      equ  25
NO_PIXELS equ  0C0h

ESC       equ  1Bh
CR        equ  0Dh

; The workspace. A BIOS reads the first byte, and writes bytes 9, 10 and 13, so those are left.
PAGED_OUT equ  0               ; the low bits of MAP for when the card is out of the way
ROW       equ  1
COLUMN    equ  2
TOP       equ  3               ; the first row that is not locked
HIGH_BIT  equ  4               ; added to every character
SHOWING   equ  5               ; not 0 if the cursor is to show all the time
PENDING   equ  6               ; ESC, or the letter after it while its values are coming
FIRST     equ  7               ; the first of two values
HAS_FIRST equ  8
TO_SEND   equ  11              ; characters left of a line that is being returned, with its CR
SEND_ROW  equ  12
SEND_COLUMN equ 14
WORKSPACE equ  23
