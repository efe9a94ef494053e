; The serial port and the printer. The first four routines change only AF.

UART_EMPTY equ 40h

; The printer's data is port B of the PIO, and these are on port A.
BUSY      equ  01h
STROBE    equ  02h             ; low to print
OUTPUT_MODE equ 0Fh
CONTROL_MODE equ 0CFh

; serial_out: send A, and keep it.
serial_out: push af
uart_full: in  a,(UART_STATUS)
          and  UART_EMPTY
          jr   z,uart_full
          pop  af
          out  (UART_DATA),a
          ret

; serial_in: Out: carry set and A = the byte that has come, or carry clear.
serial_in: in  a,(UART_STATUS)
          add  a,a
          ret  nc
          in   a,(UART_DATA)
          ret

printer_init: ld a,CONTROL_MODE
          out  (PIO_A_CONTROL),a
          ld   a,0FFh-STROBE   ; the inputs
          out  (PIO_A_CONTROL),a
          ld   a,OUTPUT_MODE
          out  (PIO_B_CONTROL),a
          jr   end_strobe

; printer_out: print A.
printer_out: push af
printer_busy: in a,(PIO_A)
          and  BUSY
          jr   nz,printer_busy
          pop  af
          out  (PIO_B),a
          call end_strobe
          xor  a
          out  (PIO_A),a
end_strobe: ld a,STROBE
          out  (PIO_A),a
          ret

; print_screen: send what the screen shows to the BIOS's list device, between two empty lines.
print_screen: call list_line_end
          ld   d,0
print_row: push de
          ld   e,0
          call locate
          ld   a,l
          and  100h-STRIDE     ; whatever the margin
          add  a,FIRST_SHOWN
          ld   l,a
          call list_row
          call list_line_end
          pop  de
          inc  d
          ld   a,d
          cp   ROWS
          jr   c,print_row
list_line_end: ld c,CR
          call list_c
          ld   c,LF
list_c:   ld   a,LIST
          jp   bios

; list_row: list the row at HL, less its trailing spaces, with a dot for each graphic.
list_row: push hl
          ld   bc,COLUMNS
          add  hl,bc
          ld   b,c
          ld   a,' '
trim_row: dec  hl
          cp   (hl)
          jr   nz,row_trimmed
          djnz trim_row
          pop  hl
          ret
row_trimmed: pop hl
list_cell: ld  c,(hl)
          ld   a,c
          sub  ' '
          cp   7Fh-' '
          jr   c,printable
          ld   c,'.'
printable: push bc
          push hl
          call list_c
          pop  hl
          pop  bc
          inc  hl
          djnz list_cell
          ret
