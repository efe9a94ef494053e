; sys3: the built-in monitor that behaves as NAS-SYS 3.

SYS3      equ  1
          include "sys/monitor.asm"
