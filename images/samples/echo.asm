; echo: sends back every byte that comes in at the serial port, unchanged, and counts them.
; Any key on the NASCOM's own keyboard ends it.

          include "nas-sys.asm"

UART_DATA equ  1
UART_STATUS equ 2              ; bit 7: a byte has come. Bit 6: another can be sent

start:    rst  PRS
          defb CS,"Echoing the serial port. Any key ends it.",CR,0
          ld   hl,0
show:     rst  PRS
          defb HOME,"Bytes, in hex: ",0
          scal TBCD3
idle:     push hl
          scal KBD
          pop  hl
          jr   c,finish
          in   a,(UART_STATUS)
          rla
          jr   nc,idle

echo:     in   a,(UART_STATUS)
          and  40h
          jr   z,echo
          in   a,(UART_DATA)
          out  (UART_DATA),a
          inc  hl
          in   a,(UART_STATUS)
          rla
          jr   c,echo
          jr   show

finish:   ld   a,CR
          rst  ROUT
          scal MRET
