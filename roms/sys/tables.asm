; The device tables and the routine table, where "A Guide to NAS-SYS" lists them.

          if SYS3
N_KEYS    equ  N_RKBD
          at   0774h
          else
N_KEYS    equ  N_KBD
          at   077Ah
          endif

; The tables overlap: each runs on to the next null.
OUTT2:    defb N_CRT,N_SRLX,0  ; during G
OUTTX:    defb N_XOUT          ; after X
OUTTU:    defb N_UOUT          ; after U
OUTT1:    defb N_CRT,0         ; normal

INTU:     defb N_UIN           ; after U
INT1:     defb N_KEYS,N_SRLIN,0 ; normal
INTX:     defb N_XKBD,N_KEYS,0 ; after X

; either: a table entry that differs between the two versions.
either    macro in_sys3,in_sys1
          if SYS3
          defw in_sys3
          else
          defw in_sys1
          endif
          endm

; STAB: the address of each routine, from number 41h.
STAB:     defw ARITH           ; A
          defw BREAK           ; B
          defw COPY            ; C
          either 0D000h,ERRM   ; D, which starts ZEAP
          defw EXEC            ; E
          defw ERRM            ; F
          defw GENERATE        ; G
          defw HALF            ; H
          defw ICOPY           ; I
          defw 0FFFAh          ; J, BASIC's cold start
          defw KEYOPT          ; K
          either ERRM,LOAD     ; L
          defw MODIFY          ; M
          defw NORMAL          ; N
          defw OUTPUT          ; O
          either PREGS,ERRM    ; P
          defw QUERY           ; Q
          defw READ            ; R
          defw STEP            ; S
          defw TABULATE        ; T
          defw USER            ; U
          defw READ            ; V
          defw WRITE           ; W
          defw EXTERN          ; X
          either 0B000h,ERRM   ; Y
          defw 0FFFDh          ; Z, BASIC's warm start
          defw MRET            ; 5B
          defw SCALJ           ; 5C
          defw TDEL            ; 5D
          defw FFLP            ; 5E
          defw MFLP            ; 5F
          defw ARGS            ; 60
          defw KBD             ; 61
          defw INPUT           ; 62
          defw INLIN           ; 63
          defw NUM             ; 64
          defw CRT             ; 65
          defw TBCD3           ; 66
          defw TBCD2           ; 67
          defw B2HEX           ; 68
          defw SPACE           ; 69
          defw CRLF            ; 6A
          defw ERRM            ; 6B
          defw TX1             ; 6C
          defw SOUT            ; 6D
          defw XOUT            ; 6E
          defw SRLX            ; 6F
          defw SRLIN           ; 70
          defw NOM             ; 71
          defw NIM             ; 72
          defw ATE             ; 73
          defw XKBD            ; 74
          defw UOUTJ           ; 75
          defw UINJ            ; 76
          defw NNOM            ; 77
          defw NNIM            ; 78
          defw RLIN            ; 79
          defw B1HEX           ; 7A
          defw BLINK           ; 7B
          defw CPOS            ; 7C
          if SYS3
          defw RKBD            ; 7D
          defw SP2             ; 7E
          defw SCALI           ; 7F
          endif
